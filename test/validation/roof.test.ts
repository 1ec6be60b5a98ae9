import { describe, expect, it } from 'vitest'
import { example, expectWithin, last, solve } from '../support/analysis'
import { THICK_ROOF, THIN_ROOF } from './sze'

/** The distance from a point to a polyline, with each axis scaled by its range. */
function distanceTo({ lambda, probes }, [load, w]) {
  const range = Math.max(...lambda) - Math.min(...lambda)
  const points = lambda.map((value, i) => [(value - load) / range, (probes.w[i] - w) / 30.5])
  return Math.min(
    ...points.slice(1).map(([x, y], i) => {
      const [dx, dy] = [points[i][0] - x, points[i][1] - y]
      const t = Math.max(0, Math.min(1, -(x * dx + y * dy) / (dx * dx + dy * dy)))
      return Math.hypot(x + t * dx, y + t * dy)
    }),
  )
}

// The limit loads are the extremes of the tables, whose 3 kN are λ = 3. The error of the mesh is much the same all along
// the path, so both are held to 0.5 % of the greatest load.
describe.each([
  { thickness: 12.7, table: THICK_ROOF, limits: [2.226, 0.51], steps: 4 },
  { thickness: 6.35, table: THIN_ROOF, limits: [0.586, -0.385], steps: 9 },
])('the hinged roof of thickness $thickness', ({ thickness, table, limits, steps }) => {
  const solved = solve(example('four-solvers'), { 'shell.thickness': thickness })

  it('has the limit loads and the curve of Sze, Liu and Lo', async () => {
    for (const run of await solved) {
      expect(run.unknowns).toBe(726)
      expect(run.events.map(({ kind }) => kind)).toEqual(['limit', 'limit'])
      limits.forEach((load, k) => expect(Math.abs(run.events[k].lambda - load)).toBeLessThan(0.005 * limits[0]))
      for (const [share, w] of table.filter(([, w]) => w < 30))
        expect(distanceTo(run.path, [3 * share, w])).toBeLessThan(0.01)
    }
  })

  it('is the same by all four solvers', async () => {
    const [first, ...others] = await solved
    expect(others).toHaveLength(3)
    for (const run of others) {
      run.events.forEach(({ lambda }, i) => expectWithin(lambda, first.events[i].lambda, 1e-6))
      expectWithin(last(run, 'lambda'), last(first, 'lambda'), 1e-6)
      expectWithin(last(run, 'w'), 30.5, 1e-12)
    }
  })

  it(`takes ANM at most ${steps} Padé steps at a tolerance of 1e-5`, async () => {
    const [newton] = await solved
    const loose = { 'shell.thickness': thickness, 'anm.tolerance': 1e-5 }
    const [pade] = await solve(example('thin-roof'), loose)
    const [series] = await solve(example('thin-roof'), { ...loose, 'anm.representation': 'series' })
    expect(pade.cost.steps).toBeLessThanOrEqual(steps)
    expect(pade.cost.steps).toBeLessThan(series.cost.steps)
    expect(pade.cost.factorizations).toBeLessThanOrEqual(newton.cost.factorizations / 5)
    expect(Math.max(...pade.residuals.flat())).toBeLessThanOrEqual(1e-5)
  })
})

// The counts are those of Cadou, Duigou, Damil and Potier-Ferry (2009), with restart 10.
describe.each([
  { point: 1, target: 21.861, control: 'arc-length', mmpe: 7, pade: 7 },
  { point: 2, target: 25.758, control: 'arc-length', mmpe: 11, pade: 10 },
  { point: 3, target: 28.393, control: 'load', mmpe: 20, pade: 23 },
])('trial point $point of the thick roof', ({ point, target, control, ...paper }) => {
  const solved = solve(example('accelerators'), { 'correct.target': target, 'correct.control': control })
  const costOf = async (solver, accelerator = null) =>
    (await solved).find((run) => run.solver === solver && run.accelerator === accelerator).cost

  it('takes Newton at most 5 iterations', async () => {
    expect((await costOf('newton')).iterations).toBeLessThanOrEqual(5)
  })

  it.each(['mmpe', 'pade'])(
    'takes modified Newton with %s one factorisation and few iterations',
    async (accelerator) => {
      const { iterations, factorizations } = await costOf('modified', accelerator)
      expect(factorizations).toBe(1)
      expect(iterations).toBeLessThanOrEqual(1.5 * paper[accelerator])
      expect(iterations).toBeLessThan((await costOf('modified', 'plain')).iterations)
    },
  )

  it('takes HPP no factorisation', async () => {
    const [plain, accelerated] = [await costOf('hpp', 'plain'), await costOf('hpp', 'mmpe')]
    expect([plain.factorizations, accelerated.factorizations]).toEqual([0, 0])
    expect(accelerated.solves).toBeLessThanOrEqual(point === 2 ? plain.solves - 1 : plain.solves)
  })

  it('leads every corrector to the same point', async () => {
    const [first, ...others] = await solved
    for (const run of others) expectWithin(last(run, 'w'), last(first, 'w'), 1e-6)
  })
})
