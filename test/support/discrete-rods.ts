import { Model } from '../../src/fem/model/model'
import { builtinNodes } from '../../nodes'
import { defineNode } from '../../src/graph/define-node'
import { one } from '../../src/graph/socket'
import { sockets } from '../../nodes/sockets'
import { runGraph } from '../../src/runtime/run-graph'
import { ALL, graphOf } from './analysis'

export const clamp = (where) => ['condition.support', { where, fix: ALL }]
export const probe = (quantity, at, name = quantity) => ['probe.point', { name, quantity, at }]

/** A round rod of the bending stiffness α and the twisting stiffness β. */
export const direct = (alpha, beta, more = {}) => [
  'element.discrete-rod',
  { section: 'direct', radius: 1e-3, stretching: [1e7, 1e7, 1e7], bending: [alpha, alpha, beta], ...more },
]

/** The model that the last of these nodes gives, and the messages. */
export async function modelOf(entries) {
  const [graph, found] = [graphOf(entries), new Array<Model>()]
  const catcher = defineNode({
    type: 'test.catch',
    title: 'Catch',
    summary: 'Keeps the model.',
    inputs: { model: one(sockets.model) },
    params: {},
    output: sockets.model,
    run: ({ model }) => (found.push(model as Model), model),
  })
  const nodes = [...graph.nodes, { id: 'catch', type: 'test.catch', params: {} }]
  const connections = [...graph.connections, { from: `${graph.nodes.at(-1).id}.model`, to: 'catch.model' }]
  const { messages } = await runGraph({ ...graph, nodes, connections }, [...builtinNodes, catcher])
  return { model: found[0], messages }
}

/** The strands of Takahashi and Batty (2025), with the root edge clamped, in metres unless a `unit` is given. */
export const strand = (curve, young, { unit = 1, fit = {}, rod = {}, more = {} } = {}) => ({
  mesh: ['mesh.curve', { n: 19, ...curve }],
  material: ['material.elastic', { young: young / unit ** 2, poisson: 0.499999999, density: 1000 / unit ** 4 }],
  rod: ['element.discrete-rod', { radius: 1e-3 * unit, rigidEnds: true, ...rod }],
  root: clamp('start'),
  weight: ['load.gravity', { acceleration: [0, 0, -9.81 * unit], scaled: false }],
  ...more,
  model: ['model.assemble'],
  fitted: ['model.sag-free', fit],
})
