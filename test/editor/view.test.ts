import { Triangle, Vector3 } from 'three'
import { describe, expect, it } from 'vitest'
import { builtinNodes } from '../../nodes'
import { Cut, parseNormal } from '../../src/editor/view/cut'
import { Shape } from '../../src/editor/view/shape'
import { Tracer } from '../../src/editor/view/streamlines'
import { tessellate } from '../../src/editor/view/tessellate'
import { catalogueOf } from '../../src/graph/catalogue'
import { Previewer } from '../../src/runtime/previewer'
import { cutMesh } from '../mesh/simplex-meshes'

function preview(id, nodes, wires = [], options = {}) {
  const graph = {
    nodes: Object.entries(nodes).map(([id, [type, params]]) => ({ id, type, params })),
    connections: wires.map(([from, to]) => ({ from, to })),
  }
  return new Previewer(catalogueOf(builtinNodes)).preview(graph, id, options)
}

const square = ['mesh.rectangle', { width: 2, height: 2, nx: 4, ny: 4 }]
const box = ['mesh.box', { width: 1, height: 2, depth: 3, nx: 2, ny: 2, nz: 2 }]

function areaOf(corners) {
  let area = 0
  for (let i = 0; i < corners.length; i += 9)
    area += new Triangle(...[0, 3, 6].map((k) => new Vector3().fromArray(corners, i + k))).getArea()
  return area
}

describe('a preview', () => {
  it('of the first released form is still drawn', async () => {
    const geometry = {
      points: Float64Array.of(0, 0, 0, 1, 0, 0, 2, 0, 0),
      blocks: [{ shape: 'line', nodes: Int32Array.of(0, 1, 2) }],
    }
    const preview = () => ({
      geometry,
      groups: [{ name: 'end', points: [2, 0, 0] }],
      symbols: [],
      places: [1, 0, 0],
      pickable: [],
    })
    const own = {
      type: 'my.line',
      title: 'Line',
      inputs: {},
      params: {},
      output: { name: 'line', preview },
      run: () => 0,
    }
    const graph = { format: 'equipath-graph', version: 1, nodes: [{ id: 'it', type: own.type }], connections: [] }
    const drawn = await new Previewer(catalogueOf([own])).preview(graph, 'it')
    expect(drawn).toMatchObject({ geometry, groups: ['end'], pickable: { cells: [] }, probes: [{ points: [1, 0, 0] }] })
  })

  const plate = (element, load) => [
    {
      stray: box,
      mesh: square,
      steel: ['material.elastic'],
      shell: [element],
      broken: ['condition.support', { where: 'x ==' }],
      lost: ['condition.support', { where: 'nowhere' }],
      load,
      model: ['model.assemble'],
    },
    [
      ['mesh.mesh', 'shell.mesh'],
      ['steel.material', 'shell.material'],
      ['shell.part', 'model.parts'],
      ...['broken', 'lost', 'load'].map((id) => [`${id}.condition`, 'model.conditions']),
    ],
  ]

  it('has the probes, and the selection that is being edited', async () => {
    const tie = ['condition.tie', { where: 'left', to: 'x >= 1' }]
    const nodes = { mesh: square, tie, w: ['probe.point', { at: [1, 2, 0] }] }
    const { selected, probes } = await preview('tie', nodes, [], { editing: 'to' })
    expect(selected).toHaveLength(5 * 9)
    expect(probes).toEqual([{ source: 'w', name: 'w', points: [1, 2, 0] }])
  })

  it('refuses more cells than were asked for', async () => {
    await expect(preview('mesh', { mesh: square }, [], { mostCells: 15 })).rejects.toMatchObject({ count: 16 })
  })

  it('shows a selection on a mesh before anything is wired', async () => {
    const { picked } = await preview('hold', {
      mesh: square,
      hold: ['condition.support', { where: 'x == 2 and y == 1' }],
    })
    expect(picked).toEqual([2, 1, 0])
  })

  it('draws a load on its own model, though other conditions are at fault', async () => {
    const load = ['load.point', { where: 'near(9, 9, 9)', force: [3, 0, -4] }]
    const { symbols, fault } = await preview('load', ...plate('element.dkt', load))
    expect(symbols).toEqual([{ source: 'load', kind: 'force', points: [2, 2, 0], vectors: [0.6, 0, -0.8] }])
    expect(fault).toContain('There is no group "nowhere"')
  })

  it.each([
    ['element.dkt', false],
    ['element.dkt', true],
    ['element.shell', false],
    ['element.shell', true],
  ])('points a pressure against the normal everywhere on %s (follower: %s)', async (element, follower) => {
    const [{ vectors }] = (await preview('model', ...plate(element, ['load.pressure', { pressure: 5, follower }])))
      .symbols
    expect(new Set(vectors.filter((_, i) => i % 3 === 2))).toEqual(new Set([-1]))
  })
})

describe.each([
  ['hexahedra', box],
  ['wedges', cutMesh('wedge', box)],
  ['tetrahedra', cutMesh('tetrahedron', box)],
])('a volume of %s', async (_, mesh) => {
  const { geometry } = await preview('box', { box: mesh })
  const { triangles, tetrahedra } = tessellate(geometry)

  it('is drawn by its outside alone', () => {
    expect(areaOf(triangles.flatMap((k) => [...geometry.points.subarray(3 * k, 3 * k + 3)]))).toBeCloseTo(22, 10)
  })

  it('has its twelve edges as its outline', () => {
    const [{ outline }, at] = [new Shape(geometry), (k) => new Vector3().fromArray(geometry.points, 3 * k)]
    const length = outline.reduce((sum, k, i) => sum + (i % 2 ? at(k).distanceTo(at(outline[i - 1])) : 0), 0)
    expect(length).toBeCloseTo(4 * (1 + 2 + 3), 10)
  })

  it.each([
    [[1, 0, 0], 0.3, 6],
    [[1, 0, 0], 0.5, 6],
    [[-2, -1, 0], 0.5, 3 * Math.sqrt(5)],
  ])('is cut across %j at %s in its whole section, with a linear field exact', (normal, fraction, area) => {
    for (const flipped of [false, true]) {
      const cut = new Cut(geometry.points, tetrahedra, { normal, fraction, flipped })
      const [points, heights] = [cut.sample(geometry.points, 3), geometry.points.filter((_, i) => i % 3 === 2)]
      expect(areaOf([...points])).toBeCloseTo(area, 10)
      if (normal[1] === 0) expect(points[0]).toBeCloseTo(fraction, 10)
      expect(Math.max(...cut.sample(heights).map((value, i) => Math.abs(value - points[3 * i + 2])))).toBeLessThan(
        1e-10,
      )
    }
  })
})

it.each([
  ['1, −2 0.5', [1, -2, 0.5]],
  ['(0; 0; 1e3)', [0, 0, 1000]],
  ...['', '0 0 0', '1, 2', '1 2 3 4', '1 x 0', '1e999 0 0'].map((text) => [text, undefined]),
])('reads the normal "%s" as %j', (text, normal) => expect(parseNormal(text)).toEqual(normal))

it.each([
  ['plane', square],
  ['space', box],
])('a streamline of a rigid rotation in %s is a closed circle', async (_, mesh) => {
  const { geometry } = await preview('mesh', { mesh })
  const { points } = geometry
  const velocity = points.map((_, i) => [1 - points[i + 1], points[i - 1] - 0.5, 0][i % 3])
  const line = new Tracer(points, tessellate(geometry)).follow(velocity, new Vector3(0.9, 1, 0), 0.01, () => true)
  expect(Math.abs(0.01 * line.length - 2 * Math.PI * 0.4)).toBeLessThan(0.02)
  for (const { x, y } of line) expect(Math.hypot(x - 0.5, y - 1)).toBeCloseTo(0.4, 4)
})
