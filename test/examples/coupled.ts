/* The examples of flows that move structures. */
import { expect } from 'vitest'
import { expectWithin, last, solve } from '../support/analysis'

/** FSI1 of Turek and Hron (2006). */
async function flag(graph) {
  const [bent] = await solve(graph)
  expectWithin(last(bent, 'drag'), 14.295, 0.005)
  expectWithin(last(bent, 'lift'), 0.7638, 0.02)
  expectWithin(last(bent, 'tip'), 0.821e-3, 0.02)
}

/** Far from its own frequency the tube sheds vortices as a fixed one does, whose flow has no moving mesh. Near it, it locks in earlier. */
async function tubeOnSpring(graph) {
  const onsets = (await solve(graph)).map(({ events }) => events[0].lambda)
  graph.nodes = graph.nodes.filter(({ id }) => !['mount', 'stiffness', 'chart'].includes(id))
  graph.connections = graph.connections.filter(({ from, to }) => !/mount|chart/.test(from + to))
  const [fixed] = await solve(graph, { 'walls.where': 'sides or obstacle', 'hopf.lambda': 50 })
  for (const onset of [onsets[0], onsets.at(-1)]) expectWithin(onset, fixed.events[0].lambda, 0.03)
  expect(Math.min(...onsets)).toBeLessThan(0.75 * fixed.events[0].lambda)
}

export const COUPLED = { flag, 'tube-on-spring': tubeOnSpring }
