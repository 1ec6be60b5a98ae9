/* The examples of rods that touch, crawl and swim. */
import { expect } from 'vitest'
import { SOLUTION } from '../../src/graph/solution'
import { expectWithin, last, run } from '../support/analysis'
import { valueAt } from '../support/motions'
import { centrelines, clearanceOf, writheOf } from '../support/soft-rods'

async function runsOf(graph, overrides = {}) {
  const { runs, messages } = await run(graph, overrides)
  expect(messages.filter(({ level }) => level !== 'note')).toEqual([])
  return runs
}

/** Test G3 after Gazzola et al. (2018): the mean speed from the third period. */
async function snake(graph) {
  const [motion] = await runsOf(graph)
  expectWithin((last(motion, 'ahead') - valueAt(motion, 'ahead', 4)) / 4, 0.0281, 0.02)
}

/** Test M3, a rigid helix of regularised Stokeslets. */
async function flagellum(graph) {
  const [stiff, soft] = await runsOf(graph)
  expectWithin(last(stiff, 'advance') / stiff.path.time.at(-1), 0.010191, 0.01)
  expect(Math.abs(last(soft, 'advance') / last(stiff, 'advance') - 1)).toBeGreaterThan(0.05)
}

/** The ball rises with the hub. Without the swelling it stays on the floor. */
async function bilayer(graph) {
  expectWithin(last((await runsOf(graph))[0], 'ball'), 0.03, 0.05)
  expect(Math.abs(last((await runsOf(graph, { 'swelling.strain': '1e-4*t' }))[0], 'ball'))).toBeLessThan(1e-4)
}

/** The writhe of a trefoil is above 3, and a passage would change it by 2. */
async function knot(graph) {
  const lines = centrelines((await runsOf(graph))[0])
  expect(Math.min(...lines.map((line) => clearanceOf(line, 4)))).toBeGreaterThan(0.9 * 0.12)
  expect(Math.abs(writheOf([...lines.at(-1), [100, 100, 100], [-100, 100, -100]]))).toBeGreaterThan(2.9)
}

/** Twist and writhe add up to the turns of the end (Călugăreanu, White and Fuller). */
async function plectoneme(graph) {
  const [motion] = await runsOf(graph)
  const closure = [
    [0, 0, -1e3],
    [1e3, 0, -1e3],
    [1e3, 0, 1e3],
    [0, 0, 1e3],
  ]
  const writhe = writheOf([...centrelines(motion).at(-1), ...closure])
  const solution = motion[SOLUTION]
  const { values } = solution.fields(solution.frames.length - 1).find(({ name }) => name === 'torque')
  const twist =
    values.reduce((a, b) => a + b) / values.length / ((1e7 / 2.6) * (Math.PI / 2) * 0.005 ** 4) / (2 * Math.PI)
  expect(Math.abs(writhe)).toBeGreaterThan(3)
  expectWithin(Math.abs(twist + writhe), 4, 0.01)
}

export const SOFT_RODS = { bilayer, flagellum, knot, plectoneme, snake }
