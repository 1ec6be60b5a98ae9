import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, expect, it } from 'vitest'
import { builtinNodes } from '../../nodes'
import { embedFile } from '../../src/graph/embedded-file'
import { JobSolver } from '../../src/queue/job-solver'
import { decode, encode } from '../../src/runtime/records/encoding'
import { GATE, study } from '../queue/study'

const folder = mkdtempSync(join(tmpdir(), 'equipath-'))
afterAll(() => rmSync(folder, { recursive: true }))

async function solve(setup: object) {
  const solver = new JobSolver(Promise.resolve(builtinNodes))
  await solver.prepare(encode({ upstream: new Map(), ...setup }))
  const job = { node: 'path', combination: { young: 1000 }, index: 0, upstream: new Map(), keep: 'summary' }
  return decode(await solver.solve(encode(job)))
}

it('loads no module that a job names', async () => {
  writeFileSync(join(folder, 'gate.mjs'), GATE)
  const modules = [pathToFileURL(join(folder, 'gate.mjs')).href]
  await expect(solve({ graph: study(1, { gate: {} }), modules })).rejects.toThrow('lacks the node type')
})

it('takes a mesh that comes with the job, and reads none from its own disk', async () => {
  const path = join(folder, 'bars.inp')
  writeFileSync(path, '*NODE\n1,-1,0,0\n2,0,0.1,0\n3,1,0,0\n*ELEMENT,TYPE=T3D2\n1,1,2\n2,2,3\n')
  const importing = (file: unknown) => {
    const graph = study(1)
    const nodes = graph.nodes.map((node) =>
      node.id === 'mesh' ? { id: 'mesh', type: 'mesh.import', params: { file } } : node,
    )
    return { graph: { ...graph, nodes } }
  }
  expect(await solve(importing(embedFile('bars.inp', readFileSync(path))))).toMatchObject({ state: 'done' })
  expect(await solve(importing(path)).catch(() => undefined)).toBeUndefined()
})
