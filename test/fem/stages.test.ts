import { describe, expect, it } from 'vitest'
import { ALL, errorOf, expectWithin, graphOf, last, run, solve } from '../support/analysis'

const ANM = ['solver.anm', { tolerance: 1e-9 }]

/** Each stage is `{ conditions, release, target }`. Its analysis is `path0`, `path1` and so on. */
function staged(block, probes, stages, solver = ANM) {
  const entries = { ...block, ...probes, solver }
  stages.forEach(({ conditions, release = '', target = 1 }, k) => {
    const wires = { conditions: Object.keys(conditions) }
    Object.assign(entries, conditions, {
      [`model${k}`]: k === 0 ? ['model.assemble', {}, wires] : ['model.stage', { release }, wires],
      [`path${k}`]: ['analysis.path', { target }],
    })
  })
  return entries
}

const strip = (element) => ({
  mesh: ['mesh.rectangle', { width: 10, height: 1, nx: 8, ny: 1 }],
  material: ['material.elastic', { young: 1.2e6, poisson: 0, density: 1 }],
  shell: [element, { thickness: 0.1 }],
})
const [L, EI] = [10, 100]
const clamp = ['condition.support', { where: 'left', fix: ALL }]
const prop = ['condition.support', { where: 'right', fix: ['uz'] }]
const tip = (force, scaled = true) => ['load.edge', { where: 'right', force: [0, 0, force], scaled }]
const drive = (component, value) => ['condition.displacement', { where: 'right', component, value }]
const pressure = (value, follower) => ['load.pressure', { pressure: value, follower }]
const w = { w: ['probe.point', { name: 'w', at: [10, 0.5, 0], quantity: 'uz' }] }
const first = (result, probe) => result.path.probes[probe][0]

describe.each(['element.dkt', 'element.shell'])('stages of %s', (element) => {
  const graph = (stages, solver?) => graphOf(staged(strip(element), w, stages, solver))
  const atOnce = async (conditions) => last((await solve(graph([{ conditions: { clamp, ...conditions } }])))[0], 'w')

  it.each([ANM, ['solver.newton', { tolerance: 1e-8 }]])('add up, over three stages, with %s', async (...solver) => {
    const stages = [
      { conditions: { clamp, a: tip(0.1) }, target: 2 },
      { conditions: { b: pressure(-0.1, true) }, target: 0.5 },
      { conditions: { c: tip(0.1), d: tip(0.05, false) } },
    ]
    const runs = await solve(graph(stages, solver))
    expect(runs[1].path.lambda[0]).toBe(0)
    expect(first(runs[1], 'w')).toBe(last(runs[0], 'w'))
    expectWithin(last(runs[2], 'w'), await atOnce({ a: tip(0.35), b: pressure(-0.05, true) }), 1e-5)
  })

  it('exchange a load for a support, which then carries it', async () => {
    const entries = staged(strip(element), w, [
      { conditions: { clamp, lift: tip(1e-3) } },
      { conditions: { prop, weight: pressure(1e-4, false) }, release: 'lift' },
    ])
    const { path1, ...before } = entries
    const force = ['probe.force', { name: 'R', where: 'right', scale: -1 }]
    const [lifted, propped] = await solve(graphOf({ ...before, force, path1 }))
    expectWithin(last(lifted, 'w'), (1e-3 * L ** 3) / (3 * EI), 0.01)
    expectWithin(last(propped, 'w'), last(lifted, 'w'), 1e-4)
    expectWithin(first(propped, 'R'), 1e-3, 1e-4)
    expectWithin(last(propped, 'R') - 1e-3, (3 * 1e-4 * L) / 8, 0.01)
  })

  it('spring back when a drive is released, and start afresh', async () => {
    const { runs, messages } = await run(
      graph([{ conditions: { clamp, lift: drive('uz', 1) } }, { conditions: { a: tip(-0.1) }, release: 'lift' }]),
    )
    expect(messages).toEqual([])
    expect(first(runs[1], 'w')).toBeCloseTo(0, 5)
    expectWithin(last(runs[1], 'w'), await atOnce({ a: tip(-0.1) }), 1e-5)
  })

  it('drive on from where the node is', async () => {
    const runs = await solve(
      graph([
        { conditions: { clamp, a: tip(0.1) } },
        { conditions: { b: drive('uz', 0.25) }, target: 2 },
        { conditions: { c: drive('uz', -0.1) } },
      ]),
    )
    expectWithin(last(runs[2], 'w'), last(runs[0], 'w') + 0.4, 1e-3)
  })

  it.each([
    ['a driven rotation', (size) => drive('ry', 5 * size)],
    ['a moment', (size) => ['load.edge', { where: 'right', moment: [0, size, 0] }]],
  ])('keep %s frozen', async (_, turn) => {
    const runs = await solve(graph([{ conditions: { clamp, a: turn(1) }, target: 2 }, { conditions: { b: tip(0.1) } }]))
    expectWithin(last(runs[1], 'w'), await atOnce({ a: turn(2), b: tip(0.1) }), 1e-5)
  })

  it('turn a node that was free, by the moment that beam theory needs', async () => {
    const runs = await solve(graph([{ conditions: { clamp, a: tip(1e-3) } }, { conditions: { b: drive('ry', -0.1) } }]))
    expectWithin(last(runs[1], 'w') - last(runs[0], 'w'), (((0.1 * Math.PI) / 180) * L) / 2, 1e-3)
  })

  it('buckle under what the earlier load leaves of the Euler load', async () => {
    const push = ['load.edge', { where: 'right', force: [-1, 0, 0] }]
    const entries = staged(strip(element), {}, [{ conditions: { clamp, a: push } }, { conditions: { b: push } }])
    const runs = await solve(graphOf({ ...entries, path1: ['analysis.buckling', { count: 1 }] }))
    expectWithin(1 + runs[1].modes[0].lambda, (Math.PI ** 2 * EI) / (4 * L ** 2), 0.01)
  })
})

describe('stages of a flow', () => {
  const box = {
    mesh: ['mesh.rectangle', { nx: 4, ny: 4 }],
    fluid: ['material.fluid', { density: 1, viscosity: 0.05 }],
    flow: ['element.q9'],
  }
  const u = { u: ['probe.point', { name: 'u', at: [0.4, 0.6, 0], quantity: 'ux' }] }
  const wall = (where) => ['condition.wall', { where }]
  const slide = (where, speed) => ['condition.velocity', { where, velocity: [speed, 0, 0] }]
  const end = async (stages) => last((await solve(graphOf(staged(box, u, stages)))).at(-1), 'u')
  const walls = wall('left or right or bottom')

  it('add a velocity to the frozen one', async () => {
    const stages = [{ conditions: { walls, a: slide('top', 1) }, target: 2 }, { conditions: { b: slide('top', 1) } }]
    expectWithin(await end(stages), await end([{ conditions: { walls, a: slide('top', 3) } }]), 1e-6)
  })

  it('come to rest on a new wall that closes the outlet', async () => {
    const lid = slide('top', 1)
    const stages = [
      { conditions: { some: wall('left or bottom'), lid } },
      { conditions: { shut: wall('right'), more: lid } },
    ]
    expectWithin(await end(stages), await end([{ conditions: { walls, lid: slide('top', 2) } }]), 1e-6)
  })
})

describe('a stage', () => {
  const two = (second, element = 'element.dkt') =>
    staged(strip(element), w, [{ conditions: { clamp, a: tip(0.1) } }, { conditions: { b: tip(0.1) }, ...second }])
  const root = ['condition.displacement', { where: 'left', component: 'uz' }]

  it.each([
    ['an unknown id', two({ release: 'a, z' }), /"z".*Choose from: clamp, a/],
    ['the loss of its supports', two({ release: 'clamp' }), /no supports/],
    ['a drive on a support', two({ conditions: { root } }), /Add "clamp" to release/],
    ['a path with nothing new', two({ conditions: {} }), /no load for λ/],
    ['a linear run before it', { ...two({}), path0: ['analysis.linear'] }, /follows none/],
    ['a linear run after it', { ...two({}), path1: ['analysis.linear'] }, /unloaded state/],
  ])('refuses %s', async (_, entries, text) => {
    expect((await errorOf(graphOf(entries))).text).toMatch(text)
  })

  it('does not start from a failed run', async () => {
    const { runs } = await run(graphOf(two({})), { 'path0.maxSteps': 1, 'path0.target': 1000 })
    expect(runs.map(({ status }) => status)).toEqual(['not-converged'])
  })

  it('says which of several runs it goes on from', async () => {
    const { messages } = await run(graphOf({ newton: ['solver.newton'], ...two({}) }), { 'model1.run': 2 })
    expect(messages.map(({ text }) => text).join()).toMatch(/run 2 of 2, "ANM/)
  })
})
