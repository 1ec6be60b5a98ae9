import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, vi } from 'vitest'
import { example, graphOf } from '../support/analysis'
import { useCommand } from './command'
import { roof } from './roof'

const { folder, start, equipath, json, write, read } = useCommand()

const filesIn = (name) => readdirSync(join(folder, name), { recursive: true }).map(String).sort()
const numbersOf = (vtu, name) =>
  vtu
    .split(`Name="${name}"`)[1]
    .match(/>(.*?)</)[1]
    .split(' ')
    .map(Number)

it('gives the modes of a simply supported plate as sines, in the JSON and for ParaView', async () => {
  const plate = graphOf({
    mesh: ['mesh.rectangle', { width: 2, nx: 6, ny: 4 }],
    material: ['material.elastic', { young: 1e9, density: 1000 }],
    shell: ['element.shell', { thickness: 0.01 }],
    edges: ['condition.support', { where: 'left or right or top or bottom', fix: ['ux', 'uy', 'uz'] }],
    model: ['model.assemble'],
    modes: ['analysis.vibration', { count: 2 }],
  })
  const { result } = await json('run', write('plate.json', plate), '--out', 'plate')
  const { points, modes } = JSON.parse(read('plate/result.json')).runs[0].shapes
  expect(result.runs[0]).toHaveProperty('shapes', { points, modes })
  const files = filesIn('plate').filter((name) => name.endsWith('.vtu'))
  expect([modes.length, files.length]).toEqual([2, 2])
  modes.forEach(({ real, imaginary }, k) => {
    const sine = (i) => Math.sin(((k + 1) * Math.PI * points[i - 2]) / 2) * Math.sin(Math.PI * points[i - 1])
    const sign = Math.sign(real.reduce((sum, w, i) => sum + (i % 3 === 2 ? w * sine(i) : 0), 0))
    const exact = real.map((_, i) => expect.closeTo(i % 3 === 2 ? sign * sine(i) : 0, 1))
    expect([real, imaginary]).toEqual([exact, undefined])
    expect(numbersOf(read(`plate/${files[k]}`), 'displacement')).toEqual(exact)
  })
})

it('gives both parts of a damped mode', async () => {
  const { result } = await json('run', write('beam.json', example('sandwich-beam')), '--out', 'beam')
  expect(result.runs[0]).toHaveProperty('shapes.modes.0.imaginary')
  expect(read(`beam/${filesIn('beam').find((name) => name.endsWith('.vtu'))}`)).toContain('displacement (imaginary)')
})

it('keeps the critical points and the last one among a bounded number of states', async () => {
  const { result } = await json('run', write('roof.json', roof), '--out', 'few', '--states', '5')
  const [{ path, events }] = result.runs
  const states = filesIn('few').filter((name) => /(?<!\.modes)[\\/]\d+\.vtu$/.test(name))
  const lambdas = states.map((name) => numbersOf(read(`few/${name}`), 'lambda')[0])
  expect(lambdas).toHaveLength(5)
  expect(lambdas).toEqual(expect.arrayContaining([path.lambda.at(-1), ...events.map(({ lambda }) => lambda)]))
})

it('shows its progress in writing, and stops at Ctrl+C', async () => {
  const plots = Array.from({ length: 400 }, (_, k) => `plot${k}`)
  const graph = {
    ...roof,
    nodes: [...roof.nodes, ...plots.map((id) => ({ id, type: 'plot.path' }))],
    connections: [...roof.connections, ...plots.map((id) => ({ from: 'path.runs', to: `${id}.runs` }))],
  }
  const { child, output, finished } = start('run', write('many.json', graph), '--out', 'many')
  await vi.waitFor(() => expect(output.stderr).toContain('Writing: file 1 of'), { timeout: 60_000, interval: 5 })
  child.kill('SIGINT')
  expect(await finished).toMatchObject({ status: 1, stderr: expect.stringMatching(/Stopped after \d+ of \d+ files/) })
  expect(JSON.parse(read('many/result.json')).runs).toHaveLength(1)
})

it.each(['__proto__', 'constructor'])('draws a plot whose id, title and legend are %s', async (name) => {
  const graph = {
    ...roof,
    nodes: [...roof.nodes.map((node) => ({ ...node, label: name })), { id: name, type: 'plot.path', label: name }],
    connections: [...roof.connections, { from: 'path.runs', to: `${name}.runs` }],
  }
  expect((await equipath('run', write('names.json', graph), '--out', name, '--states', '0')).status).toBe(0)
  expect(read(`${name}/${name.replaceAll('_', '')}.svg`)).toContain(name)
})

it('exits after a fault, though a module has left a timer running', async () => {
  const module = write('timer.js', 'setInterval(() => {}, 1000)\nexport default () => []\n')
  expect((await equipath('run', 'missing.json', '--nodes', module)).status).toBe(2)
})

it('reads an included file from beside the one that includes it', async () => {
  write('all.msh', '*NODE\n1,0\n2,1\n*ELEMENT,TYPE=B31\n1,1,2\n')
  const file = write('deck.inp', '*INCLUDE, INPUT=all.msh\n*NSET,NSET=END\n2\n')
  const { result } = await json('check', write('deck.json', graphOf({ mesh: ['mesh.import', { file }] })))
  expect(result.messages[0]).toMatchObject({ level: 'note', text: expect.stringContaining('END (1 node)') })
})

it('solves the longest formula in a small heap', () => {
  const model = ['model.equations', { equations: `${'u+'.repeat(1989)}u-lambda` }]
  const args = ['cli/equipath.js', 'run', write('long.json', graphOf({ model, linear: ['analysis.linear'] })), '--json']
  const { stdout } = spawnSync(process.execPath, ['--max-old-space-size=100', ...args], { cwd: folder })
  expect(JSON.parse(String(stdout)).runs[0].path.probes.u.at(-1)).toBeCloseTo(1 / 1990, 12)
})
