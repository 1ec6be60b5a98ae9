// The examples that solve the hinged roof, against the tables of Sze, Liu and Lo (2004).
import { expect } from 'vitest'
import { expectWithin, last, solve } from '../support/analysis'
import { THICK_ROOF, THIN_ROOF } from '../validation/sze'

/** The tables' loads are shares of 3 kN, and λ is in kN. */
const FULL_LOAD = 3

/** The distance from a point to a polyline. */
function distance([x, y], line) {
  const gaps = line.slice(1).map(([x1, y1], i) => {
    const [dx, dy] = [line[i][0] - x1, line[i][1] - y1]
    const t = Math.max(0, Math.min(1, ((x - x1) * dx + (y - y1) * dy) / (dx * dx + dy * dy)))
    return Math.hypot(x1 + t * dx - x, y1 + t * dy - y)
  })
  return Math.min(...gaps)
}

/** Turns a load and a deflection into shares of the table's ranges. */
function scaleOf(table) {
  const loads = [0, ...table.map(([share]) => FULL_LOAD * share)]
  const range = Math.max(...loads) - Math.min(...loads)
  return (lambda, w) => [lambda / range, w / table.at(-1)[1]]
}

function expectOnCurve(table, lambda, w) {
  const scale = scaleOf(table)
  const curve = [[0, 0], ...table].map(([share, w]) => scale(FULL_LOAD * share, w))
  expect(distance(scale(lambda, w), curve), `λ = ${lambda} at w = ${w}`).toBeLessThan(0.01)
}

/** The path passes within 1 % of every tabulated point up to its end, and snaps at the table's load. */
function expectCurve(table, { path, events }) {
  const scale = scaleOf(table)
  const curve = path.lambda.map((lambda, i) => scale(lambda, path.probes.w[i]))
  for (const [share, w] of table.filter(([, w]) => w < 30.5))
    expect(distance(scale(FULL_LOAD * share, w), curve), `w = ${w}`).toBeLessThan(0.01)
  const [peak] = table.find(([share], i) => share > table[i + 1][0])
  expectWithin(events[0].lambda, FULL_LOAD * peak, 0.01)
}

const follows = (table) => async (graph) => {
  for (const run of await solve(graph)) expectCurve(table, run)
}

export const thickRoof = follows(THICK_ROOF)
export const thinRoof = follows(THIN_ROOF)

export async function correctedRoof(graph) {
  for (const run of await solve(graph)) expectOnCurve(THICK_ROOF, last(run, 'lambda'), last(run, 'w'))
}

/** Only two thicknesses have been published. */
export async function sweptRoof(graph) {
  const [thin, thick] = await solve(graph, { 'thickness.from': 6.35, 'thickness.to': 12.7, 'thickness.count': 2 })
  expectCurve(THIN_ROOF, thin)
  expectCurve(THICK_ROOF, thick)
}

export async function inspectedRoof(graph) {
  const [run] = await solve(graph)
  expectCurve(THICK_ROOF, run)
  for (const { end } of [run.step.series, run.step.pade]) expectOnCurve(THICK_ROOF, end.lambda, end.probes.w)
}
