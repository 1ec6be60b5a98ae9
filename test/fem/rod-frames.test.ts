import { describe, expect, it } from 'vitest'
import { ALL, expectWithin, FOUR_SOLVERS, graphOf, last, run, solve } from '../support/analysis'

const probe = (name, quantity, at) => ({ [name]: ['probe.point', { name, quantity, at }] })
const LINEAR = { linear: ['analysis.linear'] }
const UNIT = { section: 'direct', radius: 0.001, stretching: [1e9, 1e9, 1e9] }

const frame = (mesh, rod, conditions, analysis) =>
  graphOf({
    mesh,
    material: ['material.elastic', { young: 1e6 }],
    rod: ['element.rod', rod],
    ...conditions,
    model: ['model.assemble'],
    ...analysis,
  })

const LINE = ['mesh.lines', { points: '0 0 0\n1 0 0', lines: '1 2' }]
const warningsOf = async (graph) => (await run(graph)).messages.filter(({ level }) => level === 'warning')

describe('a member of one cell', () => {
  const clamped = {
    clamps: ['condition.support', { where: 'x == 0 or x == 1', fix: ALL }],
    load: ['load.edge', { force: [0, 0, 1] }],
  }
  const column = {
    foot: ['condition.support', { where: 'x == 0', fix: ALL }],
    head: ['condition.support', { where: 'x == 1', fix: ALL.slice(1) }],
    load: ['load.point', { where: 'x == 1', force: [-1, 0, 0] }],
  }
  const buckling = { buckling: ['analysis.buckling', { count: 1 }] }

  it.each([LINE, ['mesh.curve', { n: 1 }]])('sags between clamps as a beam does, from %s', async (...mesh) => {
    const probes = { ...probe('w', 'uz', [0.5, 0, 0]), ...probe('M', 'bendingMoment', [0, 0, 0]) }
    const graph = frame(mesh, UNIT, clamped, { ...probes, ...LINEAR })
    const [result] = await solve(graph)
    expectWithin(last(result, 'w'), 1 / 384, 1e-6)
    expectWithin(last(result, 'M'), 1 / 12, 1e-6)
    expect(await warningsOf(graph)).toEqual([])
  })

  it('buckles between clamps at Euler’s load', async () => {
    const [{ modes }] = await solve(frame(LINE, UNIT, column, buckling))
    // Eight cells are too stiff by about (π/4)⁴ / 384.
    expectWithin(modes[0].lambda, 4 * Math.PI ** 2, 1.1e-3)
  })

  it('gets a warning if it is left whole, and so does a column of two cells', async () => {
    const warning = [{ node: 'rod', level: 'warning', text: expect.stringContaining('cells are too long') }]
    expect(await warningsOf(frame(LINE, { ...UNIT, cellsPerMember: 1 }, clamped, LINEAR))).toEqual(warning)
    expect(await warningsOf(frame(['mesh.curve', { n: 2 }], UNIT, column, buckling))).toEqual(warning)
  })

  it('keeps its point loads to the nodes of the mesh', async () => {
    const conditions = { foot: column.foot, load: ['load.point', { where: 'all', force: [0, 0, 1] }] }
    const [result] = await solve(frame(LINE, UNIT, conditions, { ...probe('w', 'uz', [1, 0, 0]), ...LINEAR }))
    expectWithin(last(result, 'w'), 1 / 3 + 5 / 48, 1e-5)
  })
})

describe('a frame from a table', () => {
  it('is a continuous beam over two spans, by every solver', async () => {
    const mesh = ['mesh.lines', { points: '0 0 0\n1 0 0\n2 0 0', lines: '1 2\n3 2' }]
    const conditions = {
      pins: ['condition.support', { where: 'x == 0 or x == 1 or x == 2', fix: ['uy', 'uz', 'rx'] }],
      stop: ['condition.support', { where: 'x == 0', fix: ['ux'] }],
      load: ['load.edge', { force: [0, 0, 0.01] }],
    }
    const probes = { ...probe('w', 'uz', [0.5, 0, 0]), ...probe('M', 'bendingMoment', [1, 0, 0]) }
    const analysis = { ...probes, ...FOUR_SOLVERS, path: ['analysis.path'] }
    for (const result of await solve(frame(mesh, { section: 'direct', radius: 0.001 }, conditions, analysis))) {
      expectWithin(last(result, 'w'), 0.01 / 192, 1e-3)
      expectWithin(last(result, 'M'), 0.01 / 8, 1e-3)
    }
  })

  const bracket = (lines, rod) =>
    frame(
      ['mesh.lines', { points: '0 0 0\n0 0 100\n100 0 100\n100 100 100', lines }],
      rod,
      {
        foot: ['condition.support', { where: 'z == 0', fix: ALL }],
        load: ['load.point', { where: 'y == 100', force: [0, 0, 1] }],
      },
      { ...probe('w', 'uz', [100, 100, 100]), ...LINEAR },
    )

  it.each(['1 2\n2 3\n3 4', '4 3\n1 2\n3 2'])('has upright beams with the lines %j', async (lines) => {
    const [I1, I2, GJ] = [(8 - 0.8 * 1.8 ** 3) / 12, (2 - 1.8 * 0.8 ** 3) / 12, ((1e6 / 2.6) * (0.2 * 1.71 ** 2)) / 2.8]
    const [result] = await solve(bracket(lines, { section: 'box', height: 2 }))
    // Two beams bend about their strong axes and one twists. The column bends about both of its axes.
    expectWithin(last(result, 'w'), 2 / (3 * I1) + 1e6 / GJ + 1 / I1 + 1 / I2, 0.01)
  })

  it('warns of a member whose section could face any way', async () => {
    const [{ text }] = await warningsOf(bracket('1 2\n2 3\n3 4', { section: 'rectangle', height: 2 }))
    expect(text).toContain('The member at (100, 50, 100) runs along axis')
  })
})
