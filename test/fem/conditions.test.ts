import { describe, expect, it } from 'vitest'
import { embedFile } from '../../src/graph/embedded-file'
import { ALL, errorOf, expectWithin, graphOf, last, run, solve } from '../support/analysis'

const warningsOf = ({ messages }) => messages.filter(({ level }) => level === 'warning')
const figuresOf = ({ conditions }, id) => conditions.find(({ node }) => node === id)

/** A cantilever plate, 4 by 2. `edits` come between the mesh and the elements. */
const plate = ({ edits = {}, conditions = {}, probes = {}, element = 'element.dkt', refine = 0 } = {}) =>
  graphOf({
    mesh: ['mesh.rectangle', { width: 4, height: 2, nx: 4, ny: 2 }],
    ...edits,
    material: ['material.elastic', { young: 1e6, density: 2 }],
    part: [element, { thickness: 0.1 }],
    root: ['condition.support', { where: 'x == 0', fix: ALL }],
    tip: ['load.point', { where: 'near(4, 0, 0)', force: [0, 0, -1] }],
    ...conditions,
    model: ['model.assemble', { refine }],
    ...probes,
    linear: ['analysis.linear'],
  })

describe('an imperfection', () => {
  const bent = { bent: ['mesh.imperfection', { displacement: ['0.3*y + 0.1', 0, '0.6*x'] }] }

  it.each([
    ['alone', {}, 3],
    ['and a second one', { again: ['mesh.imperfection', { displacement: ['0.1*y', 0, 0] }] }, 3],
    ['refined', { finer: ['mesh.refine'] }, 5],
    ['mirrored', { both: ['mesh.mirror', { normal: 'y' }] }, 5],
    ['trimmed', { cut: ['mesh.trim', { where: 'x <= 1 and y >= 1' }] }, 2],
    ['scaled', { wide: ['mesh.transform', { scale: [1, 2, 1] }] }, 3],
  ])('leaves a support its nodes: %s', async (_, later, nodes) => {
    const result = await run(plate({ edits: { ...bent, ...later } }))
    expect(warningsOf(result)).toEqual([])
    expect(figuresOf(result, 'root').nodes).toBe(nodes)
  })

  it('leaves a probe and near on their node', async () => {
    const conditions = { drive: ['condition.displacement', { where: 'near(2, 2, 0)', value: 0.01 }] }
    const probes = { w: ['probe.point', { at: [2, 2, 0] }], v: ['probe.point', { name: 'v', at: [3.5, 0.2, 0] }] }
    const edits = { moved: ['mesh.imperfection', { displacement: [1, 0, 0] }] }
    const [[straight], [shifted]] = [
      await solve(plate({ conditions, probes })),
      await solve(plate({ edits, conditions, probes })),
    ]
    expectWithin(last(shifted, 'w'), 0.01, 1e-9)
    // A rigid shift changes nothing.
    expectWithin(last(shifted, 'v'), last(straight, 'v'), 1e-8)
  })

  it('from a mode leaves a support its nodes', async () => {
    const graph = graphOf({
      mesh: ['mesh.rectangle', { width: 4, height: 2, nx: 4, ny: 2 }],
      material: ['material.elastic'],
      part: ['element.dkt', { thickness: 0.1 }],
      root: ['condition.support', { where: 'x == 0', fix: ALL }],
      push: ['load.edge', { where: 'x == 4 and z == 0', force: [-1, 0, 0] }],
      model: ['model.assemble'],
      buckling: ['analysis.buckling'],
      bent: ['mesh.mode-imperfection'],
      second: ['element.dkt', { thickness: 0.1 }],
      imperfect: ['model.assemble', {}, { parts: ['second'] }],
    })
    const { conditions } = await run(graph)
    expect(conditions.filter(({ node }) => node === 'push').map(({ nodes }) => nodes)).toEqual([3, 3])
  })

  it('is said to part the seam of a mirror', async () => {
    const edits = {
      bent: ['mesh.imperfection', { displacement: [0, '0.01*x', 0] }],
      both: ['mesh.mirror', { normal: 'y' }],
    }
    expect(warningsOf(await run(plate({ edits })))).toMatchObject([
      { node: 'both', text: expect.stringMatching(/8 of the shared nodes/) },
    ])
  })
})

describe('a point load on a node set', () => {
  const nodes = '*NODE\n1,0,0\n2,4,0\n3,4,2\n4,0,2\n5,2,0\n6,4,1\n7,2,2\n8,0,1\n'
  const decks = {
    'eight-node cells': [`${nodes}*ELEMENT,TYPE=S8\n1,1,2,3,4,5,6,7,8\n*NSET,NSET=Tip\n2,6,3\n`, 3],
    'a mid-side node alone': [`${nodes}*ELEMENT,TYPE=S8\n1,1,2,3,4,5,6,7,8\n*NSET,NSET=Tip\n6\n`, 1],
    triangles: [`${nodes}*ELEMENT,TYPE=S3\n1,1,2,3\n2,1,3,4\n*NSET,NSET=Tip\n2,3\n`, 2],
  }
  it.each(Object.entries(decks))('has the total of the file’s nodes: %s', async (_, [deck, count]) => {
    const mesh = ['mesh.import', { file: embedFile('strip.inp', new TextEncoder().encode(deck)) }]
    const conditions = { tip: ['load.point', { where: 'Tip', force: [0, 0, -1] }] }
    for (const element of ['element.dkt', 'element.shell']) {
      for (const [levels, refine] of [
        [0, 0],
        [2, 0],
        [0, 1],
      ]) {
        const edits = { mesh, finer: ['mesh.refine', { levels }] }
        const result = await run(plate({ edits, element, refine, conditions, probes: { F: ['probe.force'] } }))
        expectWithin(last(result.runs[0], 'F'), -count, 1e-7)
        expect(figuresOf(result, 'tip')).toMatchObject({ nodes: count, force: [0, 0, -count] })
      }
    }
  })
})

describe.each(['element.dkt', 'element.shell'])('the totals on %s', (element) => {
  const conditions = {
    edge: ['load.edge', { where: 'x == 4', force: [3, 0, 0], moment: [0, 5, 0] }],
    grid: ['load.edge', { where: 'x >= 3', force: [1, 0, 0] }],
    patch: ['load.pressure', { where: 'x >= 1.4', pressure: 2 }],
    follower: ['load.pressure', { pressure: 3, follower: true }],
    weight: ['load.gravity', { acceleration: [0, 0, -10], scaled: false }],
  }
  it.each([0, 1, 2])('are the closed forms, refined %i times', async (refine) => {
    const result = await run(plate({ element, conditions, refine }))
    expect(result.messages).toEqual([])
    const totals = Object.fromEntries(result.conditions.map(({ node, force, moment }) => [node, [force, moment]]))
    expect(totals).toEqual({
      root: [undefined, undefined],
      tip: [[0, 0, -1], undefined],
      edge: [
        [6, 0, 0],
        [0, 10, 0],
      ],
      // The last two cells have seven edges of length 1, and the patch has the four whole cells beyond x = 2.
      grid: [[7, 0, 0], undefined],
      patch: [[0, 0, -8], undefined],
      follower: [[0, 0, -24], undefined],
      weight: [[0, 0, -16], undefined],
    })
    expect(figuresOf(result, 'root').nodes).toBe((element === 'element.dkt' ? 2 : 4) * 2 ** refine + 1)
  })
})

it('gives a total for each value of a sweep that changes it', async () => {
  const graph = plate({
    edits: { list: ['value.list', { values: '1, 2' }] },
    conditions: { p: ['load.pressure', {}, { pressure: ['list'] }] },
  })
  const { conditions } = await run(graph)
  expect(conditions.map(({ node, parameters, force }) => [node, parameters, force?.[2]])).toEqual([
    ['root', {}, undefined],
    ['tip', {}, -1],
    ['p', { list: 1 }, -8],
    ['p', { list: 2 }, -16],
  ])
})

describe('a condition that does nothing', () => {
  const flow = (extra) =>
    graphOf({
      mesh: ['mesh.rectangle', { nx: 2, ny: 2 }],
      fluid: ['material.fluid'],
      part: ['element.q9'],
      wall: ['condition.wall', { where: 'bottom' }],
      inlet: ['condition.velocity', { where: 'left', velocity: ['y', 0, 0] }],
      extra,
      model: ['model.assemble'],
    })
  const shell = (extra) => plate({ conditions: { extra }, element: 'element.shell' })
  const solid = (extra) => plate({ conditions: { extra } })

  it.each([
    [flow, 'condition.displacement', { where: 'right', component: 'rz' }, /no rz, so this condition does nothing/],
    [flow, 'condition.displacement', { where: 'right', component: 'uz' }, /no uz/],
    [flow, 'condition.support', { where: 'bottom', fix: ['uy', 'rx'] }, /no rx, so that part/],
    [flow, 'condition.symmetry', { where: 'all', normal: 'z' }, /no uz/],
    [flow, 'condition.velocity', { where: 'bottom' }, /on a wall/],
    [shell, 'condition.support', { where: 'right', fix: ['rz'] }, /only a spin/],
    [solid, 'load.edge', { where: 'right' }, /is zero/],
    [solid, 'load.pressure', { pressure: 0, follower: true }, /is zero/],
    [solid, 'load.point', { where: 'left', force: [1, 0, 0], moment: [0, 1, 0] }, /only on held/],
    [solid, 'load.point', { where: 'near(4000, 2000, 0)', force: [1, 0, 0] }, /far from the mesh.*\(4, 2, 0\)/],
    [solid, 'condition.support', { where: 'near(2, 1, 1)' }, /far from the mesh/],
  ])('gets a warning: %#', async (graph, type, params, text) => {
    expect(warningsOf(await run(graph([type, params])))).toMatchObject([
      { node: 'extra', text: expect.stringMatching(text) },
    ])
  })

  it.each([
    [flow, 'condition.symmetry', { where: 'top', normal: 'y' }],
    [flow, 'condition.support', { where: 'bottom' }],
    [shell, 'condition.support', { where: 'right', fix: ['ry', 'rz'] }],
    [solid, 'condition.support', { where: 'right', fix: ['rz'] }],
    [solid, 'load.point', { where: 'near(2.4, 1.4, 0)', force: [1, 0, 0] }],
  ])('is not confused with an ordinary one: %#', async (graph, type, params) => {
    expect(warningsOf(await run(graph([type, params])))).toEqual([])
  })

  it('gets a warning if it is wired to nothing', async () => {
    const graph = plate()
    graph.nodes.push({ id: 'loose', type: 'load.gravity', params: {} })
    expect(warningsOf(await run(graph))).toMatchObject([
      { node: 'loose', text: expect.stringMatching(/wired to no model/) },
    ])
  })
})

it('warns of a force probe whose near is far from the mesh', async () => {
  const probes = { F: ['probe.force', { where: 'near(-50, 0, 0)' }] }
  expect(warningsOf(await run(plate({ probes })))).toMatchObject([{ node: 'F' }])
})

it.each([true, false])('refuses a pressure on a rod, with follower %s', async (follower) => {
  const graph = graphOf({
    mesh: ['mesh.curve', { n: 3 }],
    material: ['material.elastic'],
    rod: ['element.rod'],
    root: ['condition.support', { where: 'start', fix: ALL }],
    pressure: ['load.pressure', { follower }],
    model: ['model.assemble'],
  })
  expect(await errorOf(graph)).toMatchObject({ node: 'pressure', text: expect.stringMatching(/A rod has no surface/) })
})
