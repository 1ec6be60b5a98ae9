import { readFileSync } from 'node:fs'
import { expect } from 'vitest'
import { builtinNodes } from '../../nodes'
import { runGraph } from '../../src/runtime/run-graph'

export const example = (name) => JSON.parse(readFileSync(new URL(`../../graphs/${name}.json`, import.meta.url), 'utf8'))

/** Runs a graph, with `{ 'node.param': value }` overrides. */
export function run(graph, overrides = {}) {
  const copy = structuredClone(graph)
  for (const [key, value] of Object.entries(overrides)) {
    const [id, name] = key.split('.')
    const node = copy.nodes.find((candidate) => candidate.id === id)
    node.params = { ...node.params, [name]: value }
  }
  return runGraph(copy, builtinNodes)
}

/** The runs of a graph that must converge. */
export async function solve(graph, overrides = {}) {
  const { runs, messages } = await run(graph, overrides)
  expect(messages.filter(({ level }) => level === 'error')).toEqual([])
  expect(new Set(runs.map(({ status }) => status))).toEqual(new Set(['converged']))
  return runs
}

export async function errorOf(graph, overrides = {}) {
  const { messages } = await run(graph, overrides)
  return messages.find(({ level }) => level === 'error')
}

/**
 * A graph from `{ id: [type, params] }`, wired the obvious way: each input takes the nodes before it whose output fits,
 * or the last of them if it takes one wire. A third entry `{ input: [ids] }` says otherwise.
 */
export function graphOf(entries) {
  const definitionOf = (id) => builtinNodes.find(({ type }) => type === entries[id][0])!
  const ids = Object.keys(entries).filter((id) => entries[id])
  const connections = ids.flatMap((id, index) => {
    const { inputs } = definitionOf(id)
    const chosen = entries[id][2] ?? {}
    return [...new Set([...Object.keys(inputs), ...Object.keys(chosen)])].flatMap((name) => {
      const fitting = ids
        .slice(0, index)
        .filter((before) => definitionOf(before).output.name === inputs[name]?.socket.name)
      const usual = { one: fitting.slice(-1), optional: [], many: fitting, any: fitting }[inputs[name]?.arity]
      return (chosen[name] ?? usual).map((from) => ({
        from: `${from}.${definitionOf(from).output.name}`,
        to: `${id}.${name}`,
      }))
    })
  })
  const nodes = ids.map((id) => ({ id, type: entries[id][0], params: entries[id][1] ?? {} }))
  return { format: 'equipath-graph', version: 1, nodes, connections }
}

export const ALL = ['ux', 'uy', 'uz', 'rx', 'ry', 'rz']

export const FOUR_SOLVERS = {
  newton: ['solver.newton'],
  modified: ['solver.modified-newton'],
  hpp: ['solver.hpp'],
  anm: ['solver.anm'],
}

/** The quarter roof, up to its probe. `length` and `force` are the sizes of a millimetre and a newton. */
export function roof({ thickness = 12.7, length = 1, force = 1, cells = 10, element = 'element.dkt' } = {}) {
  const radius = 2540 * length
  return {
    roof: ['mesh.cylinder', { radius, length: 254 * length, angleTo: '0.1*180/pi', nAround: cells, nAlong: cells }],
    material: ['material.elastic', { young: (3102.75 * force) / length ** 2, poisson: 0.3 }],
    shell: [element, { thickness: thickness * length }],
    hinge: ['condition.support', { where: 'to', fix: ['ux', 'uy', 'uz'] }],
    crown: ['condition.symmetry', { where: 'x == 0', normal: 'x' }],
    middle: ['condition.symmetry', { where: 'y == 0', normal: 'y' }],
    force: ['load.point', { where: `near(0, 0, ${radius})`, force: [0, 0, -250 * force] }],
    extra: undefined,
    model: ['model.assemble'],
    w: ['probe.point', { name: 'w', at: [0, 0, radius], quantity: 'uz', scale: -1 / length }],
  }
}

export const last = (run, probe) => (probe === 'lambda' ? run.path.lambda : run.path.probes[probe]).at(-1)

export function expectWithin(actual, expected, share) {
  expect(Math.abs(actual / expected - 1), `${actual} against ${expected}`).toBeLessThanOrEqual(share)
}

/** The slope of log(error) against log(size) between the last two. */
export const observedOrder = (errors, ratio = 2) => Math.log(errors.at(-2) / errors.at(-1)) / Math.log(ratio)
