import { gzipSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { prescribe } from '../../src/fem/constraints/supports'
import { rodPart } from '../../src/fem/elements/rod/rod'
import { rectangle } from '../../src/fem/elements/rod/section'
import { followerLoad, pointLoad } from '../../src/fem/loads/loads'
import { Model } from '../../src/fem/model/model'
import { SOLUTION } from '../../src/graph/solution'
import { curveMesh } from '../../src/mesh/generate/curve'
import { ALL, errorOf, expectWithin, FOUR_SOLVERS, graphOf, last, run, solve } from '../support/analysis'
import { seriesOrder, stateOf, tangentError } from '../support/problem-checks'

describe.each([
  { type: 'element.rod', kind: 'cosserat', cells: 8, accuracy: 1e-3 },
  { type: 'element.segment-rod', kind: 'segments', cells: 24, accuracy: 5e-3 },
])('$type', ({ type, kind, cells, accuracy }) => {
  const end = { source: 'load', where: 'end', scaled: true }
  describe.each(
    Object.entries({
      'a force and a moment': [pointLoad(end, [0.1, 0.2, 0.3, 0.1, -0.2, 0.1])],
      'a follower': [followerLoad(end, [0.1, 0.2, 0.3, 0.1, -0.2, 0.1])],
      'a driven rotation': [prescribe('turn', 'end', ['ry'], 0.3), prescribe('guide', 'end', ['rx'], 0)],
    }),
  )('under %s', (_, conditions) => {
    const mesh = curveMesh((s) => [s, 0.3 * s * s, 0.2 * Math.sin(2 * s)], 3, true)
    const section = rectangle({ kind: 'elastic', young: 1e4, poisson: 0.3, density: 0 }, 0.1, 0.2)
    const part = rodPart({
      source: 'rod',
      mesh,
      where: 'all',
      kind,
      section,
      axis: [0, 1, 0],
      naturalCurvature: [0.1, 0, 0.2],
    })
    const { problem } = new Model('model', [part], [prescribe('clamp', 'start', ALL, 0), ...conditions])

    it('has a tangent that matches central differences', () => {
      expect(tangentError(problem, stateOf(problem, 1, 0.02), stateOf(problem, 2, 0.02))).toBeLessThan(1e-7)
    })

    it.each([1, 2, 3])('leaves a residual of the next order after a series of order %i', (n) => {
      expect(seriesOrder(problem, stateOf(problem, 3, 1e-5).with(-1, 0), n, 0.05)).toBeCloseTo(n + 1, 0)
    })
  })

  const rod = (curve, conditions, probes, analyses, params = {}) =>
    graphOf({
      curve: ['mesh.curve', { n: cells, ...curve }],
      material: ['material.elastic'],
      rod: [type, { section: 'direct', radius: 0.001, bending: [1, 1, 0.5], ...params }],
      clamp: ['condition.support', { where: 'start', fix: ALL }],
      ...conditions,
      model: ['model.assemble'],
      ...Object.fromEntries(
        Object.entries(probes).map(([name, [quantity, at]]) => [name, ['probe.point', { name, quantity, at }]]),
      ),
      ...analyses,
    })
  const path = { anm: ['solver.anm'], path: ['analysis.path'] }
  const tip = { u: ['ux', [1, 0, 0]], w: ['uz', [1, 0, 0]] }

  it('bends under a tip force as the elastica does, by every solver', async () => {
    const force = ['load.point', { where: 'end', force: [0, 0, 10] }]
    for (const result of await solve(rod({}, { force }, tip, { ...FOUR_SOLVERS, path: ['analysis.path'] }))) {
      expectWithin(last(result, 'w'), 0.81061, accuracy)
      expectWithin(1 + last(result, 'u'), 0.445, accuracy)
    }
  })

  it('springs to its natural curvature', async () => {
    const touch = ['load.point', { where: 'end', force: [0, 0, 1e-9] }]
    const [{ path: found }] = await solve(
      rod({}, { touch }, tip, path, { natural: 'curvature', curvature: [-Math.PI / 2, 0, 0] }),
    )
    expectWithin(found.probes.w[0], 2 / Math.PI, accuracy)
  })

  it('twists by any number of turns, and its tube carries GJ times the twist', async () => {
    const turn = ['condition.displacement', { where: 'end', component: 'rx', value: 400 }]
    const [result] = await solve(
      rod(
        { n: 24 },
        { turn },
        { middle: ['rx', [0.75, 0, 0]] },
        { anm: ['solver.anm'], path: ['analysis.path', { stability: false }] },
      ),
    )
    expectWithin(last(result, 'middle'), (300 * Math.PI) / 180, accuracy)
    const solution = result[SOLUTION]
    const { values } = solution.fields(solution.frames.length - 1).find(({ name }) => name === 'torque')
    expectWithin(values[100], (0.5 * 400 * Math.PI) / 180, accuracy)
  })

  it('is joined rigidly to another at a right angle', async () => {
    const arm = {
      arm: ['mesh.curve', { x: 1, y: 's', n: cells }],
      second: [type, { section: 'direct', radius: 0.001, bending: [1, 1, 0.5] }],
    }
    const conditions = {
      ...arm,
      clamp: ['condition.support', { where: 'x == 0', fix: ALL }],
      force: ['load.point', { where: 'y == 1', force: [0, 0, 1] }],
    }
    const [result] = await solve(rod({}, conditions, { w: ['uz', [1, 1, 0]] }, { linear: ['analysis.linear'] }))
    expectWithin(last(result, 'w'), 1 / 3 + 1 / 3 + 1 / 0.5, accuracy)
  })

  it('closes into a ring, which two forces flatten by (π/4 − 2/π) PR³/EI', async () => {
    const ring = { x: 'cos(2*pi*s)', y: 'sin(2*pi*s)', n: 4 * cells }
    const force = ['load.point', { where: 'near(-1, 0, 0)', force: [1, 0, 0] }]
    const [result] = await solve(rod(ring, { force }, { u: ['ux', [-1, 0, 0]] }, { linear: ['analysis.linear'] }))
    expectWithin(last(result, 'u'), Math.PI / 4 - 2 / Math.PI, accuracy)
  })

  it('buckles under its own weight at wL³/EI = 7.8373, in two directions', async () => {
    const weight = ['load.edge', { force: [-1, 0, 0] }]
    const analyses = {
      buckling: ['analysis.buckling', { count: 2 }],
      anm: ['solver.anm'],
      path: ['analysis.path', { target: 9 }],
    }
    const [{ modes }, { events }] = await solve(rod({}, { weight }, {}, analyses))
    for (const { lambda } of [...modes, events[0]]) expectWithin(lambda, 7.8373, accuracy)
    expect(events.reduce((count, { multiplicity = 1 }) => count + multiplicity, 0)).toBe(2)
  })

  it('keeps a follower force across its tip', async () => {
    const force = ['load.point', { where: 'end', force: [0, 0, 3], follower: true }]
    const root = Object.fromEntries(
      ['x', 'z'].map((name) => [name, ['probe.force', { name, where: 'start', component: name }]]),
    )
    const { runs } = await run(rod({}, { force }, { turn: ['ry', [1, 0, 0]] }, { ...root, ...path }))
    expectWithin(last(runs[0], 'x'), 3 * Math.sin(last(runs[0], 'turn')), 1e-6)
    expectWithin(last(runs[0], 'z'), 3 * Math.cos(last(runs[0], 'turn')), 1e-6)
  })

  it('reads the forces and moments on its sections', async () => {
    const force = ['load.point', { where: 'end', force: [2, 0, 3], moment: [5, 0, 0] }]
    const names = ['axialForce', 'shearForce', 'torque', 'moment1']
    const probes = Object.fromEntries(names.map((name) => [name, [name, [0, 0, 0]]]))
    const [result] = await solve(rod({}, { force }, probes, { linear: ['analysis.linear'] }))
    ;[2, 3, 5, -3].forEach((expected, k) => expectWithin(last(result, names[k]), expected, accuracy))
  })

  it('can be read from a file of lines', async () => {
    const lines = Array.from({ length: cells + 1 }, (_, k) => `v ${k / cells} 0 0`)
    const text = `${lines.join('\n')}\nl ${lines.map((_, k) => k + 1).join(' ')}\n`
    const file = { name: 'rod.obj', gzip: gzipSync(text).toString('base64') }
    const conditions = {
      curve: ['mesh.import', { file }],
      clamp: ['condition.support', { where: 'x == 0', fix: ALL }],
      force: ['load.point', { where: 'x == 1', force: [0, 0, 10] }],
    }
    expectWithin(last((await solve(rod({}, conditions, tip, path)))[0], 'w'), 0.81061, accuracy)
  })

  const stage = (k, conditions, release = '') => ({
    ...conditions,
    [`model${k}`]: ['model.stage', { release }, { conditions: Object.keys(conditions) }],
    [`path${k}`]: ['analysis.path'],
  })
  const moments = { M: ['moment1', [0.5, 0, 0]], T: ['torque', [0.5, 0, 0]] }

  it('keeps a driven twist in the next stage, and goes on from it in the third', async () => {
    const turn = (value) => ['condition.displacement', { where: 'end', component: 'rx', value }]
    const pull = ['load.point', { where: 'end', force: [1, 0, 0] }]
    const guide = ['condition.support', { where: 'end', fix: ['uy', 'uz', 'ry', 'rz'] }]
    const stages = { ...path, ...stage(1, { pull }), ...stage(2, { more: turn(120) }) }
    const runs = await solve(rod({ n: 24 }, { guide, turn: turn(180) }, moments, stages))
    ;[180, 180, 300].forEach((angle, k) => expectWithin(last(runs[k], 'T'), (0.5 * angle * Math.PI) / 180, accuracy))
  })

  it('exchanges an end moment for a clamp after half a turn, which then turns it back', async () => {
    const bend = ['load.point', { where: 'end', moment: [0, Math.PI, 0] }]
    const prescribedRotation = ['condition.support', { where: 'end', fix: ['rx', 'rz'] }]
    const back = ['condition.displacement', { where: 'end', component: 'ry', value: -90 }]
    const [bent, turned] = await solve(
      rod({}, { bend }, moments, { ...path, ...stage(1, { prescribedRotation, back }, 'bend') }),
    )
    expectWithin(last(bent, 'M'), Math.PI, accuracy)
    expectWithin(turned.path.probes.M[0], Math.PI, accuracy)
    expectWithin(last(turned, 'M'), Math.PI / 2, 2 * accuracy)
  })

  it('warns when it sweeps through another, however thin', async () => {
    const crossed = (height) => {
      const bar = { bar: ['mesh.curve', { x: 0.5, y: 's - 0.49', z: height }], second: [type, { radius: 1e-5 }] }
      const clamp = ['condition.support', { where: 'start', fix: ALL }]
      const force = ['load.point', { where: 'x == 1', force: [0, 0, 1] }]
      return run(rod({}, { ...bar, clamp, force }, tip, path, { radius: 1e-5 }))
    }
    expect((await crossed(0.05)).messages).toMatchObject([{ text: expect.stringContaining('passes through') }])
    expect((await crossed(0.15)).messages).toEqual([])
  })

  it('is refused if it can spin, or has no length', async () => {
    const pins = { clamp: ['condition.support', { where: 'start or end' }], force: ['load.edge', { force: [0, 0, 1] }] }
    expect((await errorOf(rod({}, pins, {}, path))).text).toMatch(/free to turn about the axis along x/)
    expect(await errorOf(rod({ x: 1 }, pins, {}, path))).toMatchObject({
      node: 'curve',
      text: expect.stringContaining('zero length'),
    })
  })
})
