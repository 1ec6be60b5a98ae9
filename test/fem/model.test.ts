import { describe, expect, it } from 'vitest'
import { ALL, errorOf, expectWithin, graphOf, last, roof, run, solve } from '../support/analysis'

const path = { anm: ['solver.anm'], path: ['analysis.path', { target: 1 }] }

const plate = (conditions, { unit = 1, probes = {}, analysis = path } = {}) =>
  graphOf({
    mesh: ['mesh.rectangle', { width: 2 * unit, height: unit, nx: 6, ny: 4 }],
    material: ['material.elastic', { young: 1e7 / unit ** 2, density: 3 }],
    shell: ['element.dkt', { thickness: 0.05 * unit }],
    ...conditions,
    model: ['model.assemble'],
    ...probes,
    ...analysis,
  })
const clamp = ['condition.support', { where: 'left', fix: ALL }]
const tip = ['load.point', { where: 'near(2, 0, 0)', force: [0, 0, -1] }]

describe('reactions balance the loads', () => {
  const probes = Object.fromEntries(
    ['x', 'y', 'z'].map((axis) => [axis, ['probe.force', { name: axis, where: 'left', component: axis }]]),
  )
  describe.each([path, { linear: ['analysis.linear'] }])('%#', (analysis) => {
    it.each([
      ['load.point', { where: 'right', force: [1, 2, -0.5] }, [5, 10, -2.5]],
      ['load.point', { where: 'near(0, 0, 0) or near(2, 0, 0)', force: [1, 2, 3] }, [2, 4, 6]],
      ['load.edge', { where: 'top', force: [1, 2, -0.5] }, [2, 4, -1]],
      ['load.surface', { where: 'x >= 1', force: [1, 2, 3] }, [1, 2, 3]],
      ['load.pressure', { pressure: 2 }, [0, 0, -4]],
      ['load.gravity', { acceleration: [0, 10, -10] }, [0, 3, -3]],
    ])('%s %j', async (type, params, total) => {
      const [result] = await solve(plate({ clamp, load: [type, params] }, { probes, analysis }))
      ;['x', 'y', 'z'].forEach((axis, i) => expect(last(result, axis)).toBeCloseTo(total[i], 5))
    })
  })

  it('with a constant load, from the first point on', async () => {
    const weight = ['load.surface', { force: [0, 0, -3], scaled: false }]
    const [result] = await solve(plate({ clamp, weight, tip }, { probes }))
    expect(result.path.lambda[0]).toBe(0)
    expect(result.path.probes.z[0]).toBeCloseTo(-6, 5)
    expect(last(result, 'z')).toBeCloseTo(-7, 5)
  })
})

describe('a model that can move freely', () => {
  it('is refused if it has no supports', async () => {
    expect(await errorOf(plate({ tip }))).toMatchObject({
      node: 'model',
      text: expect.stringMatching(/no supports.*Add a support/),
    })
  })

  it('is told which way it slides', async () => {
    const rollers = ['condition.support', { where: 'left or right', fix: ['uy', 'uz'] }]
    expect((await errorOf(plate({ rollers, tip }))).text).toMatch(/slide along x.*fixes ux/)
  })

  it.each([1, 1000])('is refused if hinged on one edge, with a unit of %d', async (unit) => {
    const hinge = ['condition.support', { where: 'left' }]
    expect((await errorOf(plate({ hinge, tip }, { unit }))).text).toMatch(/turn about the axis along y through \(0, /)
  })

  it('is told which body is loose', async () => {
    const loose = { island: ['mesh.surface', { x: '5 + u' }], second: ['element.dkt'] }
    expect((await errorOf(plate({ ...loose, clamp, tip }))).text).toMatch(/"second" that contains \(5, 0, 0\)/)
  })

  it('is not confused with a sound shell of R/t = 10,000', async () => {
    const [result] = await solve(graphOf({ ...roof({ thickness: 0.254 }), ...path }), { 'path.target': 1e-5 })
    expect(last(result, 'w')).toBeGreaterThan(0)
  })
})

describe('a faulty model gets a message on the node at fault', () => {
  const drive = ['condition.displacement', { where: 'y == 0', component: 'uz', value: 1 }]
  it.each([
    ['no load', { clamp }, 'model', /no load/],
    [
      'a load on held unknowns only',
      { clamp, load: ['load.point', { where: 'left', force: [1, 0, 0] }] },
      'model',
      /only on held/,
    ],
    ['two values for one unknown', { clamp, drive }, 'drive', /"clamp" prescribes 0 and "drive" prescribes 1 for uz/],
    ['an empty selection', { clamp, load: ['load.point', { where: 'x > 3' }] }, 'load', /no node.*left.*top/],
    ['a misspelt group', { clamp, load: ['load.edge', { where: 'rigth' }] }, 'load', /Did you mean "right"/],
    ['two parts on one cell', { twin: ['element.dkt'], clamp, tip }, 'twin', /both "shell" and "twin"/],
  ])('%s', async (_, conditions, node, text) => {
    expect(await errorOf(plate(conditions))).toMatchObject({ node, text: expect.stringMatching(text) })
  })

  it('a size past the limit', async () => {
    const error = await errorOf(plate({ clamp, tip }), { 'mesh.nx': 1e6, 'mesh.ny': 1e6 })
    expect(error).toMatchObject({ node: 'mesh', text: expect.stringContaining('2,000,000') })
  })

  it('two probes of one name', async () => {
    expect((await errorOf(plate({ clamp, tip }, { probes: { a: ['probe.point'], b: ['probe.point'] } }))).node).toBe(
      'b',
    )
  })
})

describe('warnings', () => {
  const warnings = async (graph, overrides) =>
    (await run(graph, overrides)).messages.filter(({ level }) => level === 'warning')

  it('name the finite-rotation shell once DKT has turned by 20°', async () => {
    // The tip of a cantilever turns by about PL²/2EI = 0.018 λ.
    expect(await warnings(plate({ clamp, tip }), { 'path.target': 10 })).toEqual([])
    expect(await warnings(plate({ clamp, tip }), { 'path.target': 30 })).toMatchObject([
      { node: 'shell', text: expect.stringContaining('element.shell') },
    ])
  })

  it('tell of strains that no linear material bears', async () => {
    const pulled = (value) =>
      plate({ clamp, pull: ['condition.displacement', { where: 'right', component: 'ux', value }] })
    expect(await warnings(pulled(0.1))).toEqual([])
    expect(await warnings(pulled(0.4))).toContainEqual(
      expect.objectContaining({ node: 'shell', text: expect.stringContaining('strain exceeds') }),
    )
  })

  it('tell of a probe that is off the mesh', async () => {
    const probes = { w: ['probe.point', { at: [3, 0.4, 0] }] }
    expect((await warnings(plate({ clamp, tip }, { probes })))[0].text).toContain('(2, 0.4, 0)')
  })
})

it('joins parts from different meshes where their nodes coincide', async () => {
  const probes = { u: ['probe.point', { name: 'u', at: [3, 0.5, 0], quantity: 'ux' }] }
  const second = { more: ['mesh.surface', { x: '2 + u', nu: 2, nv: 4 }], thick: ['element.dkt', { thickness: 0.1 }] }
  const pull = ['load.edge', { where: 'u1', force: [1, 0, 0] }]
  const graph = plate({ ...second, clamp, pull }, { probes, analysis: { linear: ['analysis.linear'] } })
  const [result] = await solve(graph, { 'material.poisson': 0 })
  expectWithin(last(result, 'u'), 2 / (1e7 * 0.05) + 1 / (1e7 * 0.1), 1e-9)
})
