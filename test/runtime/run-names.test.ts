import { describe, expect, it } from 'vitest'
import { builtinNodes } from '../../nodes'
import { catalogueOf } from '../../src/graph/catalogue'
import { compileGraph } from '../../src/graph/compile'
import { figureOf } from '../../src/plot/kinds'
import { criticalSummary, probeSummary } from '../../src/plot/readings'
import { LIGHT } from '../../src/plot/theme'
import { Executor } from '../../src/runtime/executor'
import { relabelled } from '../../src/runtime/relabel'
import { ALL, example, graphOf, run, solve } from '../support/analysis'

/** Two cantilevers that share all but their elements. */
function pair(second, labels = {}, more = {}) {
  const graph = graphOf({
    line: ['mesh.lines', { points: '0, 0, 0\n10, 0, 0', lines: '1, 2', n: 2 }],
    steel: ['material.elastic', { young: 1000 }],
    clamp: ['condition.support', { where: 'x == 0', fix: ALL }],
    force: ['load.point', { where: 'x == 10', force: [0, 0, -0.001] }],
    w: ['probe.point', { at: [10, 0, 0] }],
    rod1: ['element.rod', { radius: 0.1 }],
    model1: ['model.assemble'],
    first: ['analysis.linear'],
    rod2: second,
    model2: ['model.assemble', {}, { parts: ['rod2'] }],
    second: ['analysis.linear'],
    ...more,
  })
  return { ...graph, nodes: graph.nodes.map((node) => ({ ...node, label: labels[node.id] })) }
}

const labelsOf = async (graph) => (await solve(graph)).map(({ label }) => label)
const THICK = ['element.rod', { radius: 0.2 }]

describe('runs of the same method are named', () => {
  it('by the labels of the nodes that differ, and not of those that they share', async () => {
    const labels = { rod1: 'Thin', rod2: 'Thick', steel: 'Steel' }
    expect(await labelsOf(pair(THICK, labels))).toEqual(['Linear (Thin)', 'Linear (Thick)'])
  })

  it('or else by types, by parameters, or by number', async () => {
    const [, other] = await labelsOf(pair(['element.segment-rod', { radius: 0.1 }]))
    expect(other).toBe(`Linear (${builtinNodes.find(({ type }) => type === 'element.segment-rod').title})`)
    expect(await labelsOf(pair(THICK))).toEqual(['Linear (Radius = 0.1)', 'Linear (Radius = 0.2)'])
    expect(await labelsOf(pair(['element.rod', { radius: 0.1 }]))).toEqual(['Linear (#1)', 'Linear (#2)'])
  })

  it('by what differs between two solvers of one analysis', async () => {
    const graph = graphOf({
      model: ['model.equations'],
      a: ['solver.newton', { tolerance: 0.001 }],
      b: ['solver.newton', { tolerance: 0.01 }],
      path: ['analysis.path', { target: 0.1 }],
    })
    expect(await labelsOf(graph)).toEqual(['Newton (Tolerance = 0.001)', 'Newton (Tolerance = 0.01)'])
  })

  it('after a new label at once, but never after a value that they were not run with', async () => {
    const planOf = (graph) => compileGraph(graph, catalogueOf(builtinNodes))
    const executed = planOf(pair(THICK))
    const edited = planOf(pair(['element.rod', { radius: 0.3 }], { rod1: 'Thin' }))
    const { result } = relabelled(await new Executor().execute(executed), edited, executed)
    expect(result.runs.map(({ label }) => label)).toEqual(['Linear (Thin)', 'Linear (Radius = 0.2)'])
  })
})

describe('in a system of units', () => {
  it('a probe has the unit of its quantity, unless it is scaled', async () => {
    const more = {
      moment: ['probe.point', { name: 'M', quantity: 'bendingMoment' }],
      turn: ['probe.point', { name: 'turn', at: [10, 0, 0], quantity: 'ry', scale: -1 }],
      ratio: ['probe.point', { name: 'w/L', at: [10, 0, 0], scale: 0.1 }],
      reaction: ['probe.force', { where: 'x == 0' }],
      third: ['analysis.linear'],
      curve: ['plot.path', { x: 'w', y: 'F' }, { runs: ['third'] }],
    }
    const { runs, plots } = await run({ ...pair(THICK, {}, more), units: 'kN-m' })
    expect(runs[2].units.probes).toEqual({ w: 'm', M: 'kN·m', turn: 'rad', F: 'kN' })
    expect(figureOf(plots[0], runs, { theme: LIGHT })).toMatchObject({ x: { name: 'w (m)' }, y: { name: 'F (kN)' } })
    // PL³/3EI, and a little shear.
    expect(probeSummary(runs, 'w')).toMatch(/^−4\.24\d … −0\.265\d m$/)
  })

  it('a plane flow has velocities, and forces per unit depth', async () => {
    const graph = { ...example('cylinder-flow'), units: 'N-m' }
    const [{ units }] = await solve(graph, { 'mesh.refinement': 1, 'path.target': 0.01, 'drag.scale': 1 })
    expect(units.probes).toEqual({ drag: 'N/m', front: 'Pa', back: 'Pa', wake: 'm/s' })
  })
})

it('sums up the critical loads of an analysis, and nothing of a run that failed', async () => {
  const runs = await solve(example('equations'))
  // λ = u (1 − u) (2 − u) turns at ±2/√27.
  expect(criticalSummary(runs)).toBe('λ = 0.3849, −0.3849')
  const failed = runs.map((each) => ({ ...each, status: 'not-converged' }))
  expect([criticalSummary(failed), probeSummary(failed, 'u')]).toEqual([undefined, undefined])
})
