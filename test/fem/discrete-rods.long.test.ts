import { describe, expect, it } from 'vitest'
import { prescribe } from '../../src/fem/constraints/supports'
import { combineForms } from '../../src/fem/dofs/linear-form'
import { discreteRodPart } from '../../src/fem/elements/rod/discrete/discrete-rod'
import { circle } from '../../src/fem/elements/rod/section'
import { Model } from '../../src/fem/model/model'
import { curveMesh } from '../../src/mesh/generate/curve'
import { add, cross, dot3, subtract, times } from '../../src/mesh/vec3'
import { reachLoad } from '../../src/solve/continuation/start'
import { direct as directSolver } from '../../src/solve/linear/method'
import { Workspace } from '../../src/solve/workspace'
import { ALL, expectWithin, graphOf, solve } from '../support/analysis'
import { clamp, direct, probe } from '../support/discrete-rods'

describe('Michell’s ring (D1)', () => {
  // The first and the last edge overlap, and are clamped. One more support stops the ring from swinging about them.
  it.each([
    [25, 11.4408, 1],
    [50, 11.0197, 0.8],
    [100, 10.9169, 1.2],
  ])('leaves its plane on %d edges at Θ β / α = %d', async (edges, threshold, beta) => {
    const angle = `(2*pi*(${edges + 1}*s - 0.5)/${edges})`
    const radius = Math.PI / edges / Math.sin(Math.PI / edges)
    const [{ events }] = await solve(
      graphOf({
        mesh: ['mesh.curve', { x: `${radius}*cos${angle}`, y: `${radius}*sin${angle}`, n: edges + 1, weld: false }],
        material: ['material.elastic'],
        rod: direct(1, beta, { rigidEnds: true, natural: 'curvature' }),
        root: clamp('start'),
        hold: ['condition.support', { where: 'end', fix: ['ux', 'uy', 'uz', 'rx', 'rz'] }],
        turn: ['condition.displacement', { where: 'end', component: 'ry', value: 180 / Math.PI / beta }],
        steady: ['condition.support', { where: 'near(-1, 0.01, 0)', fix: ['uz'] }],
        model: ['model.assemble'],
        torque: probe('torque', [-1, 0, 0]),
        anm: ['solver.anm'],
        path: ['analysis.path', { target: 12 }],
      }),
    )
    expectWithin(events[0].lambda, threshold, 2e-5)
  })
})

describe('localised helical buckling (D2)', () => {
  const [LENGTH, ALPHA, BETA, TURN, SHORTENING] = [9.29, 1.345, 0.789, 27 * 2 * Math.PI, 0.3]

  /** The edges of the buckle of a long rod, with the peak angle 0.91855 and the moment 14.252. It is where the search starts. */
  function buckle(edges) {
    const [h, middle] = [LENGTH / edges, (edges - 1) / 2]
    const bend = (s) => 2 * Math.asin(Math.sin(0.91855 / 2) / Math.cosh(s / 0.38165))
    const spin = (k) =>
      Array.from({ length: Math.abs(k) }, (_, i) => (h * 14.252) / ALPHA / (1 + Math.cos(bend((i + 0.5) * h)))).reduce(
        (a, b) => a + b,
        0,
      )
    return Array.from({ length: edges }, (_, j) => {
      const [phi, psi] = [j % (edges - 1) === 0 ? 0 : bend((j - middle) * h), Math.sign(j - middle) * spin(j - middle)]
      return [Math.cos(phi), Math.sin(phi) * Math.cos(psi), Math.sin(phi) * Math.sin(psi)]
    })
  }

  /** The angle by which a frame that is carried without twist arrives at the far end. */
  function holonomy(tangents) {
    const carried = tangents
      .slice(1)
      .reduce(
        (v, to, k) => subtract(v, times(add(tangents[k], to), dot3(v, to) / (1 + dot3(tangents[k], to)))),
        [0, 1, 0],
      )
    return Math.atan2(carried[2], carried[1])
  }

  it.each([
    [61, 0.6314, 37.2],
    [111, 0.7822, 42.49],
    [181, 0.8573, 45.06],
    [361, 0.9027, 46.58],
    [721, 0.9153, 46.97],
  ])('has on %d edges the peak angle %d and the tension %d', (edges, angle, tension) => {
    const [tangents, h] = [buckle(edges), LENGTH / edges]
    const points = tangents.reduce((all, t) => [...all, add(all.at(-1), times(t, h))], [[0, 0, 0]])
    const mesh = curveMesh(
      (s) => {
        const k = Math.round(2 * edges * s) / 2
        return times(add(points[Math.floor(k)], points[Math.ceil(k)]), 0.5)
      },
      edges,
      false,
    )
    const part = discreteRodPart({
      ...{ source: 'rod', mesh, where: 'all', kind: 'cosserat', axis: [0, 1, 0], inextensible: true, rigidEnds: true },
      section: { ...circle({ young: 1, poisson: 0, density: 0 }, 1e-3), bending: [ALPHA, ALPHA, BETA] },
      naturalCurvature: [0, 0, -(TURN - holonomy(tangents)) / (LENGTH - h)],
    })
    // The ends go to their places from both sides. The middle edge keeps the buckle from sliding and spinning.
    const miss = subtract([LENGTH - SHORTENING, 0, 0], points[edges])
    const middle = [edges - 1, edges + 1]
    const conditions = [
      ...[
        ['start', -0.5],
        ['end', 0.5],
      ].flatMap(([where, share]) =>
        ALL.map((component, c) => prescribe(`${where} ${component}`, where, [component], c < 3 ? share * miss[c] : 0)),
      ),
      {
        source: 'pins',
        apply(discretization) {
          const sums = [0, 1].map((c) =>
            combineForms(
              [1, 1],
              middle.map((node) => discretization.formOf(node, c)),
            ),
          )
          discretization.constraints.add(
            { source: 'pins', node: middle[0], grounded: true },
            sums.map((form) => ({ form })),
          )
        },
      },
    ]
    const model = new Model('model', [part], conditions)
    const search = reachLoad(new Workspace(model.problem, directSolver), 1)
    let next = search.next()
    while (!next.done) next = search.next()
    expect(next.value.failure).toBeUndefined()

    const view = model.viewOf(next.value.point.state)
    const [from, to] = middle.map((node) =>
      add(
        points[node / 2],
        [...model.discretization.motionOf([node])].map((i) => view.values[i]),
      ),
    )
    const edge = subtract(to, from)
    const pull = view.reactions()[model.discretization.unknownOf(2 * edges, 0)]
    expectWithin(Math.atan2(Math.hypot(...cross(edge, [1, 0, 0])), edge[0]), angle, 1e-4)
    expectWithin(pull, tension, 2e-4)
  })
})
