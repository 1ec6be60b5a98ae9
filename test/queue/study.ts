import type { Graph } from '../../src/graph/graph'

/** Two bars that snap through, for random stiffnesses. With `gate`, those pass through a node of `GATE`. */
export function study(count: number, { keep = 'summaries', gate = undefined as object | undefined } = {}): Graph {
  const nodes = [
    { id: 'young', type: 'value.random', params: { mean: 1000, deviation: 50, count, keep } },
    ...(gate ? [{ id: 'gate', type: 'test.gate', params: gate }] : []),
    { id: 'mesh', type: 'mesh.lines', params: { points: '-1, 0, 0\n0, 0.1, 0\n1, 0, 0', lines: '1, 2\n2, 3' } },
    { id: 'material', type: 'material.elastic' },
    { id: 'bars', type: 'element.truss', params: { area: 1 } },
    { id: 'ends', type: 'condition.support', params: { where: 'y == 0', fix: ['ux', 'uy', 'uz'] } },
    { id: 'plane', type: 'condition.support', params: { where: 'all', fix: ['ux', 'uz'] } },
    { id: 'force', type: 'load.point', params: { where: 'near(0, 0.1, 0)', force: [0, -1, 0] } },
    { id: 'model', type: 'model.assemble' },
    { id: 'v', type: 'probe.point', params: { name: 'v', at: [0, 0.1, 0], quantity: 'uy', scale: -1 } },
    { id: 'anm', type: 'solver.anm' },
    { id: 'path', type: 'analysis.path', params: { until: 'v', target: 0.1 } },
  ]
  const wires = [
    ...(gate ? ['young.value gate.x', 'gate.value material.young'] : ['young.value material.young']),
    ...['mesh.mesh bars.mesh', 'material.material bars.material', 'bars.part model.parts'],
    ...['ends', 'plane', 'force'].map((id) => `${id}.condition model.conditions`),
    ...['model.model path.model', 'anm.solver path.solvers', 'v.probe path.probes'],
  ]
  const connections = wires.map((wire) => ({ from: wire.split(' ')[0], to: wire.split(' ')[1] }))
  return { format: 'equipath-graph', version: 1, nodes, connections }
}

/** A module of nodes. In a worker's solver, its node logs each value, blocks for a time, and kills on one value. */
export const GATE = `
import { appendFileSync } from 'node:fs'
export default ({ defineNode, param, sockets }) => [defineNode({
  type: 'test.gate', title: 'Gate', summary: 'Passes a number on.', inputs: {}, output: sockets.value,
  params: {
    x: param.number({ default: 0, help: '' }), ms: param.number({ default: 0, help: '' }),
    deadly: param.number({ default: 0, help: '' }), victim: param.text({ default: 'pid', help: '' }),
  },
  run(_, { x, ms, deadly, victim }) {
    if (!process.send) return x
    appendFileSync('solved.log', x + '\\n')
    if (x === deadly) process.kill(process[victim], 'SIGKILL')
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, x === deadly ? 1000 : ms)
    return x
  },
})]`

/** A result without its times, which alone may differ between two ways of solving. */
export const timeless = (result: object) => JSON.stringify(result, (key, value) => (key === 'seconds' ? 0 : value))
