import { readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { afterAll, expect, it } from 'vitest'
import { example, expectWithin } from '../support/analysis'
import { projectWithPackage, runIn } from './installed'

const project = projectWithPackage()
afterAll(() => rmSync(project, { recursive: true }))

const node = (...args) => runIn(project, process.execPath, ...args)
const lastNumbers = (output) =>
  output
    .trim()
    .split('\n')
    .map((line) => Number(line.split(' ').at(-1)))

// The limit loads of Sze, Liu and Lo (2004), with 0.5 % for the mesh.
const [THICK, THIN] = [2.226, 0.586]

it('the script of the manual finds both limit loads', () => {
  const [thick, thin] = lastNumbers(node('script.js'))
  expectWithin(thick, THICK, 0.005)
  expectWithin(thin, THIN, 0.005)
})

it('the plug-in solves in a plain Rete editor, and refuses a wire that does not fit', () => {
  const loads = lastNumbers(node('rete.js'))
  expect(loads).toHaveLength(2)
  for (const load of loads) expectWithin(load, THIN, 0.005)
})

it('the accelerator of the manual works on the command line', () => {
  const graph = example('accelerators')
  graph.nodes.push({ id: 'aitken', type: 'accelerator.aitken' })
  graph.connections.push({ from: 'aitken.accelerator', to: 'modified.accelerators' })
  writeFileSync(join(project, 'graph.json'), JSON.stringify(graph))
  const { runs } = JSON.parse(
    node('node_modules/equipath/dist/cli/equipath.js', 'run', 'graph.json', '--json', '--nodes', 'aitken.js'),
  )
  const iterations = (id) =>
    runs.find(({ solver, accelerator }) => solver === 'modified' && accelerator === id).cost.iterations
  expect(iterations('aitken')).toBeLessThan(iterations('plain'))
})

it('the types accept the right use and refuse a wrong one', () => {
  const check = (body) => {
    writeFileSync(join(project, 'typed.ts'), body)
    const options = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext', '--target', 'es2023']
    return node(resolve('node_modules/typescript/bin/tsc'), ...options, 'typed.ts')
  }
  const imports = `import { solve } from 'equipath'
    import { EquipathPlugin } from 'equipath/rete'
    export { EquipathEditor } from 'equipath/vue'\n`
  expect(
    check(`${imports}export const n: number = (await solve('')).runs[0].cost.steps
    // @ts-expect-error steps is a number
    export const s: string = (await new EquipathPlugin().run()).runs[0].cost.steps`),
  ).toBe('')
})

it.each([
  ['site', ['@fontsource-variable/inter', 'comlink', 'three', 'rete', 'pinia']],
  ['cli', ['commander', 'echarts', 'ml-array-max']],
  ['lib', ['comlink', 'three', 'pinia']],
])('the %s bundle ships its notices', (bundle, names) => {
  const notices = readFileSync(join(project, 'node_modules/equipath/dist', bundle, 'NOTICES.txt'), 'utf8')
  for (const name of [...names, 'equipath', 'assemblyscript', 'ml-matrix']) expect(notices).toContain(`=\n${name} `)
  expect(notices).toContain('The Apache Software Foundation')
  expect(notices).not.toContain(resolve('.'))
})

it('the node reference has every node and parameter as declared', async () => {
  const { nodeReference } = await import('../../docs/generate/node-reference')
  const words = (text) => text.replace(/-{3,}/g, '-').replace(/[\s\\]+/g, '')
  expect(words(readFileSync('docs/nodes.md', 'utf8')), 'Run "npm run docs".').toBe(words(nodeReference()))
})
