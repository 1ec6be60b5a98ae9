import { existsSync, mkdirSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import Papa from 'papaparse'
import { beforeAll, describe, expect, it, vi } from 'vitest'
import { builtinNodes } from '../../nodes'
import { runGraph } from '../../src/runtime/run-graph'
import { useCommand } from './command'
import { roof, roofWith } from './roof'

const { equipath, json, start, write, read, folder } = useCommand()
const set = (...assignments: string[]) => assignments.flatMap((assignment) => ['--set', assignment])
const rowsOf = (name: string) => Papa.parse<Record<string, string>>(read(name).trim(), { header: true }).data

beforeAll(() => write('roof.json', roof))

describe('equipath run', () => {
  it('prints a table and the limit loads, with progress kept apart', async () => {
    const { status, stdout, stderr } = await equipath('run', 'roof.json', ...set('roof.nAround=10', 'roof.nAlong=10'))
    expect(status).toBe(0)
    expect(stdout).toMatch(
      /^Run +Status +Unknowns +Steps +Iterations +Factorisations +Solves +Time\n.* converged +726 /,
    )
    // Sze, Liu and Lo (2004) give a greatest load of 2.226, and this mesh is within 1 % of it.
    expect(Number(/limit point +λ = ([\d.]+)/.exec(stdout)![1]) / 2.226).toBeCloseTo(1, 1.7)
    expect(stdout).toMatch(/last point .* w = 30.5\n/)
    expect(stderr).toContain('Solving path')
    expect(stdout).not.toContain('Solving')
  })

  it('gives, digit for digit, the path that the executor gives elsewhere', async () => {
    const { status, result } = await json('run', 'roof.json')
    const expected = await runGraph(roof, builtinNodes)
    expect(status).toBe(0)
    expect(JSON.stringify(result.runs[0].path)).toBe(JSON.stringify(expected.runs[0].path))
  })

  it('applies every --set, the last one winning', async () => {
    const { result } = await json('run', 'roof.json', ...set('roof.nAround=10', 'path.target=9', 'path.target=2*2.5'))
    expect(result.runs[0].unknowns).toBe(5 * 11 * 6)
    expect(result.runs[0].path.probes.w.at(-1)).toBeCloseTo(5, 6)
  })

  it('reads a file with a byte-order mark and CRLF', async () => {
    const file = write('windows.json', `\uFEFF${read('roof.json').replaceAll('\n', '\r\n')}`)
    expect((await equipath('run', file)).status).toBe(0)
  })

  it('exits with 1 when a run does not converge, and keeps its steps', async () => {
    const { status, result } = await json('run', 'roof.json', ...set('path.maxSteps=1'))
    expect(status).toBe(1)
    expect(result.runs[0].status).toBe('not-converged')
    expect(result.runs[0].path.lambda.length).toBeGreaterThan(1)
  })

  it('refuses a count of threads that is none', async () => {
    const { status, result } = await json('run', 'roof.json', '--threads', '0')
    expect([status, result.messages[0].text]).toEqual([2, expect.stringContaining('whole number from 1')])
  })

  // Windows cannot send a child the signal of Ctrl+C.
  it.runIf(process.platform !== 'win32')('stops at Ctrl+C, and still prints and writes the steps found', async () => {
    const endless = set('anm.order=2', 'anm.representation=series', 'anm.tolerance=1e-10', 'path.maxSteps=10000')
    const fine = set('roof.nAround=20', 'roof.nAlong=20')
    const { child, output, finished } = start(
      'run',
      'roof.json',
      '--json',
      '--out',
      'stopped',
      '--states',
      '2',
      ...endless,
      ...fine,
    )
    await vi.waitFor(() => expect(output.stderr).toMatch(/step [1-9]/), 60_000)
    child.kill('SIGINT')
    const { status, stdout } = await finished
    const [run] = JSON.parse(stdout).runs
    expect([status, run.status]).toEqual([1, 'stopped'])
    expect(run.path.lambda.length).toBeGreaterThan(1)
    expect(rowsOf('stopped/paths.csv')).toHaveLength(run.path.lambda.length)
  })
})

describe('equipath run --out', () => {
  it('writes the result, its tables and its plots', async () => {
    const { result } = await json('run', 'roof.json', '--out', 'new/folder')
    const files = ['curve.plot.csv', 'curve.svg', 'paths.csv', 'residuals.csv', 'result.json', 'runs.csv']
    const [frames, modes, modeSeries, series, ...others] = readdirSync(join(folder, 'new/folder')).sort()
    const journals = ['resume.journal', 'runs.jsonl']
    expect([series, modeSeries, others]).toEqual([`${frames}.pvd`, `${modes}.pvd`, [...files, ...journals].sort()])
    const [, last] = [...read(`new/folder/${series}`).matchAll(/file="(.*?)"/g)].at(-1)
    expect(read(`new/folder/${last}`)).toContain(`>${result.runs[0].path.lambda.at(-1)}<`)
    expect(JSON.parse(read('new/folder/result.json'))).toEqual(result)
    expect(rowsOf('new/folder/paths.csv').map((row) => Number(row.lambda))).toEqual(result.runs[0].path.lambda)
    expect(read('new/folder/curve.svg')).toMatch(/^<svg/)
  })

  it("keeps the user's text as text, in file names, tables, plots and the terminal", async () => {
    const label = '=1+1<img src=x>\x1b[2J'
    const ids = ['../Curve', 'CON']
    const graph = {
      ...roof,
      nodes: [...roofWith('anm', { label }).nodes, ...ids.map((id) => ({ id, type: 'plot.path', label }))],
      connections: [...roof.connections, ...ids.map((id) => ({ from: 'path.runs', to: `${id}.runs` }))],
    }
    const { stdout } = await equipath('run', write('labels.json', graph), '--out', 'labels', '--states', '1')
    const plots = readdirSync(join(folder, 'labels')).filter((name) => name.endsWith('.svg'))
    expect(plots.sort()).toEqual(['curve-2.svg', 'curve.svg', 'plot.svg'])
    expect(read('labels/plot.svg')).toContain('=1+1&lt;img')
    expect(rowsOf('labels/runs.csv')[0].run).toMatch(/^'=1\+1/)
    expect(stdout).toContain('=1+1<img src=x> [2J')
  })

  it('refuses an impossible folder before solving', async () => {
    const { status, stderr } = await equipath('run', 'roof.json', '--out', 'roof.json/out')
    expect(status).toBe(2)
    expect(stderr).toMatch(/^error: Cannot make the folder "roof.json\/out"/)
  })

  it('still prints the runs when a file cannot be written', async () => {
    mkdirSync(join(folder, 'blocked/runs.csv'), { recursive: true })
    const { status, result } = await json('run', 'roof.json', '--out', 'blocked')
    expect([status, result.runs[0].status]).toEqual([2, 'converged'])
    expect(result.messages.at(-1)!.text).toMatch(/^Cannot write .*runs.csv/)
    expect(existsSync(join(folder, 'blocked/result.json'))).toBe(true)
  })
})

describe('equipath check', () => {
  it('reads a mesh by its path from the graph, and blames the node for a missing one', async () => {
    mkdirSync(join(folder, 'job'))
    write('job/plate.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n')
    const nodes = [{ id: 'plate', type: 'mesh.import', params: { file: 'plate.obj' } }]
    const graph = write('job/graph.json', { ...roof, nodes, connections: [] })
    expect((await equipath('check', graph)).stderr).toContain('note at plate: OBJ: 3 nodes and 1 element')
    const { status, stderr } = await equipath('check', graph, '--set', 'plate.file=gone.obj')
    expect([status, stderr]).toEqual([2, expect.stringMatching(/^error at plate: Cannot read .*gone.obj/)])
  })

  it('passes a sound graph without solving it', async () => {
    expect(await equipath('check', 'roof.json')).toMatchObject({ status: 0, stdout: 'roof.json has no faults.\n' })
    expect((await json('check', 'roof.json')).result.runs).toEqual([])
  })

  it('finds a fault that only the mesh can reveal', async () => {
    const { status, stdout, stderr } = await equipath('check', 'roof.json', ...set('hinge.where=x > 1e6'))
    expect([status, stdout]).toEqual([2, ''])
    expect(stderr).toMatch(/^error at hinge: /)
  })
})

describe('equipath nodes', () => {
  it('lists every type on a line', async () => {
    const { stdout } = await equipath('nodes')
    expect(stdout.match(/^\S+/gm)).toEqual(builtinNodes.map(({ type }) => type))
  })

  it('describes one type', async () => {
    const { stdout } = await equipath('nodes', 'solver.anm')
    expect(stdout).toMatch(/corrector +solver +at most one wire/)
    expect(stdout).toMatch(/representation .*\(.*series.*\)/)
  })

  it('gives sockets and parameters as JSON', async () => {
    const nodes = JSON.parse((await equipath('nodes', '--json')).stdout)
    expect(nodes.find(({ type }: { type: string }) => type === 'element.dkt')).toMatchObject({
      inputs: { mesh: { socket: 'mesh', arity: 'one' } },
      output: 'part',
      params: { where: { default: 'all' } },
    })
  })
})
