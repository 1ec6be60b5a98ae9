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

/**
 * On the stiffest spring the tube sheds vortices as a fixed one does, whose flow has no moving mesh. On the softest it
 * locks in much earlier, at about its own frequency with the added mass ρπD²/4 of an open, inviscid fluid.
 */
async function tubeOnSpring(graph) {
  const onsets = (await solve(graph)).map(({ events }) => events[0])
  graph.nodes = graph.nodes.filter(({ id }) => !['mount', 'stiffness', 'chart'].includes(id))
  graph.connections = graph.connections.filter(({ from, to }) => !/mount|chart/.test(from + to))
  const [fixed] = await solve(graph, { 'walls.where': 'sides or obstacle', 'hopf.lambda': 50 })
  expectWithin(onsets.at(-1).lambda, fixed.events[0].lambda, 0.03)
  expect(onsets[0].lambda).toBeLessThan(0.75 * fixed.events[0].lambda)
  expectWithin(onsets[0].omega, Math.sqrt(1e4 / (5 + Math.PI / 4)), 0.1)
}

export const COUPLED = { flag, 'tube-on-spring': tubeOnSpring }
