import { describe, expect, it } from 'vitest'
import { builtinNodes } from '../../nodes'
import { sockets } from '../../nodes/sockets'
import { prescribe } from '../../src/fem/constraints/supports'
import { rodPart } from '../../src/fem/elements/rod/rod'
import { circle } from '../../src/fem/elements/rod/section'
import { pointLoad } from '../../src/fem/loads/loads'
import { Model } from '../../src/fem/model/model'
import { defineNode } from '../../src/graph/define-node'
import { one } from '../../src/graph/socket'
import { curveMesh } from '../../src/mesh/generate/curve'
import { runGraph } from '../../src/runtime/run-graph'
import { ALL, expectWithin, graphOf, last } from '../support/analysis'
import { stateOf, tangentError } from '../support/problem-checks'

const [YIELD, HARDENING] = [1, 0.25]
const elastic = {
  ...circle({ kind: 'elastic', young: 1, poisson: 0, density: 0 }, 0.001),
  stretching: [1e4, 1e4, 1e4],
  bending: [2, 2, 2],
}
const moduli = [...elastic.stretching, ...elastic.bending]
const stiffness = Array.from({ length: 36 }, (_, k) => (k % 7 === 0 ? moduli[k / 7] : 0))

/** A section that yields about its axis 1, with kinematic hardening. Its history is the plastic curvature. */
const law = {
  size: 6,
  stiffness,
  stateSize: 1,
  update(strain, [plastic], { stress, tangent, after }) {
    const trial = 2 * (strain[3] - plastic) - HARDENING * plastic
    const flow = (Math.sign(trial) * Math.max(0, Math.abs(trial) - YIELD)) / (2 + HARDENING)
    after[0] = plastic + flow
    moduli.forEach((modulus, k) => (stress[k] = modulus * (strain[k] - (k === 3 ? after[0] : 0))))
    tangent.set(stiffness)
    if (flow !== 0) tangent[21] = (2 * HARDENING) / (2 + HARDENING)
  },
}
const partOn = (mesh, source) =>
  rodPart({ source, mesh, where: 'all', kind: 'cosserat', section: { ...elastic, law }, axis: [0, 1, 0] })
const yielding = defineNode({
  type: 'element.yielding',
  title: 'Yielding rod',
  summary: 'For this test.',
  inputs: { mesh: one(sockets.mesh) },
  params: {},
  output: sockets.part,
  run: ({ mesh }, _, { id }) => partOn(mesh, id),
})

/** An end moment of 1.2, which a second stage takes off again. */
function bentAndReleased(solver) {
  const graph = graphOf({
    curve: ['mesh.curve', { n: 6 }],
    rod: ['element.rod'],
    clamp: ['condition.support', { where: 'start', fix: ALL }],
    bend: ['load.point', { where: 'end', moment: [0, 1.2, 0] }],
    model: ['model.assemble'],
    turn: ['probe.point', { name: 'turn', quantity: 'ry', at: [1, 0, 0] }],
    moment: ['probe.point', { name: 'moment', quantity: 'moment1', at: [0.5, 0, 0] }],
    solver: [solver],
    loading: ['analysis.path'],
    back: ['load.point', { where: 'end', moment: [0, -1.2, 0] }],
    stage: ['model.stage', {}, { conditions: ['back'] }],
    unloading: ['analysis.path'],
  })
  graph.nodes[1].type = yielding.type
  return runGraph(graph, [...builtinNodes, yielding])
}

describe('a material law with history', () => {
  it('gives the element its consistent tangent', () => {
    const conditions = [
      prescribe('clamp', 'start', ALL, 0),
      pointLoad({ source: 'load', where: 'end', scaled: true }, [0, 0, 1]),
    ]
    const { problem } = new Model(
      'model',
      [
        partOn(
          curveMesh((s) => [s, 0, 0.2 * s * s], 3, true),
          'rod',
        ),
      ],
      conditions,
    )
    const state = stateOf(problem, 1, 0.05)
    expect(problem.commit(state).history.some((plastic) => plastic !== 0)).toBe(true)
    expect(problem.history.every((plastic) => plastic === 0)).toBe(true)
    expect(tangentError(problem, state, stateOf(problem, 2, 0.02))).toBeLessThan(1e-7)
  })

  it.each(['solver.newton', 'solver.modified-newton', 'solver.hpp'])(
    'leaves a permanent curvature, by %s',
    async (solver) => {
      const { runs } = await bentAndReleased(solver)
      const permanent = (1.2 - YIELD) / HARDENING
      expect(runs.map(({ status }) => status)).toEqual(['converged', 'converged'])
      expectWithin(last(runs[0], 'turn'), 1.2 / 2 + permanent, 1e-4)
      expectWithin(last(runs[0], 'moment'), 1.2, 1e-4)
      expectWithin(last(runs[1], 'turn'), permanent, 1e-4)
    },
  )

  it('is refused by ANM, which names a solver that works', async () => {
    const { messages } = await bentAndReleased('solver.anm')
    expect(messages.find(({ level }) => level === 'error').text).toMatch(/power series.*solver\.newton/)
  })
})
