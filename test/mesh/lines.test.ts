import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { builtinNodes } from '../../nodes'
import { compileGraph, unchangedNodes } from '../../src/graph/compile'
import { readRows } from '../../src/graph/table/read-rows'
import { linesMesh } from '../../src/mesh/generate/lines'
import { rectangleMesh } from '../../src/mesh/generate/rectangle'
import { withInputGroups } from '../../src/mesh/input-groups'
import { mergeMeshes, withMirrorImage } from '../../src/mesh/merge'
import { cellCount, nodeCount, pointOf } from '../../src/mesh/mesh'
import { areaOf, cornerPoints } from '../../src/mesh/normals'
import { linearPattern, polarPattern } from '../../src/mesh/pattern'
import { refineMesh } from '../../src/mesh/refine'
import { Selection } from '../../src/mesh/select'
import { displaceMesh } from '../../src/mesh/transform'
import { trimMesh } from '../../src/mesh/trim'
import { distance } from '../../src/mesh/vec3'
import { joinMeshes } from '../../src/mesh/weld'
import { previewMesh } from '../../src/preview/model-preview'
import { ALL, expectWithin, graphOf, last, solve } from '../support/analysis'
import { gmsh2, read } from './files'
import { cellsOf, groupPoints } from './measure'

function reporting(make) {
  const messages = []
  const mesh = make((level, text) => messages.push(`${level}: ${text}`))
  return { mesh, said: messages.join('\n') }
}

/** Rows are separated by slashes with blanks. */
function frame(points, lines, more = {}) {
  const rows = (text, columns) => readRows('table', text.replaceAll(' / ', '\n'), columns, () => {})
  const tables = { points: rows(points, ['x', 'y', 'z']), lines: rows(lines, ['from', 'to']) }
  return reporting((report) => linesMesh({ n: 1, crossings: 'warn', ...tables, ...more }, report))
}

const lengthOf = (mesh, where = 'all') => {
  const lines = new Selection(mesh, where)
    .cells()
    .map((cell) => mesh.cellNodes.subarray(mesh.cellStart[cell], mesh.cellStart[cell + 1]))
  return lines.reduce(
    (sum, nodes) => sum + (nodes.length === 3 ? distance(pointOf(mesh, nodes[0]), pointOf(mesh, nodes[2])) : 0),
    0,
  )
}
const sizes = (mesh) => [cellCount(mesh), nodeCount(mesh) - cellCount(mesh)]
const SQUARE = '0 0 0 / 2 0 0 / 2 2 0 / 0 2 0'
const plate = rectangleMesh({ width: 1, height: 1, nx: 2, ny: 2, grading: 1 })
const ABOUT_Z = { axis: [0, 0, 1], centre: [0, 0, 0], angle: 0, tolerance: 0 }

describe('a frame from tables', () => {
  it('divides its lines, names its groups, and numbers its points', () => {
    const { mesh, said } = frame('9 9 9 / 0 0 0 foot / 0 0 3 / 0 0 3 knee / 4 0 3', '2 3 post / 4 5 beam', { n: 3 })
    expect(sizes(mesh)).toEqual([6, 7])
    expect([lengthOf(mesh, 'post'), lengthOf(mesh, 'not post')]).toEqual([expect.closeTo(3), expect.closeTo(4)])
    expect(groupPoints(mesh, 'knee')).toEqual([[0, 0, 3]])
    expect(said).toMatch(/note: .*left out: 1\.\nnote: .*one node: 4 \(as 3\)/)
    expect(previewMesh({ id: 'frame', params: [] }, mesh).labels).toEqual([
      { text: '2', point: [0, 0, 0] },
      { text: '3, 4', point: [0, 0, 3] },
      { text: '5', point: [4, 0, 3] },
    ])
  })

  it.each([
    ['1 2 / 2 6', /Row 2 of lines names point 6.*from 1 to 5/],
    ['0 1', /Row 1 of lines names point 0/],
    ['1 2.5', /point 2.5/],
    ['1 1', /Row 1 of lines has no length/],
    ['1 2 / 1 5', /Row 2.*points 1 and 5 coincide/],
    ['1 2 / 2 3 / 2 5', /Row 3 of lines repeats row 1/],
  ])('refuses the lines %s', (lines, message) => expect(() => frame(`${SQUARE} / 0 0 0`, lines)).toThrow(message))

  it('refuses too many cells', () => expect(() => frame(SQUARE, '1 2', { n: 1e9 })).toThrow('limit'))

  it.each([
    ['warn', [2, 4], /^warning: .*cross.*1 and 2 at \(1, 1, 0\)/],
    ['apart', [2, 4], /^$/],
    ['join', [4, 5], /^$/],
  ])('treats crossings as told: %s', (crossings, counts, message) => {
    const { mesh, said } = frame(SQUARE, '1 3 / 2 4', { crossings })
    expect([sizes(mesh), said]).toEqual([counts, expect.stringMatching(message)])
  })

  it.each([
    ['1 0 0', 1, [3, 4], /^note: .*point 5 on line 1/],
    ['1 0 0', 2, [4, 5], /^note: .*point 5 on line 1/],
    ['0.5 0 0', 2, [5, 6], /^note: .*point 5 on line 1/],
    ['1 0.0001 0', 1, [2, 4], /warning: .*point 5 is 0.0001 from line 1/],
  ])('meets a span at %s with n = %i', (point, n, counts, message) => {
    const { mesh, said } = frame(`${SQUARE} / ${point}`, '1 2 / 3 5', { n })
    expect([sizes(mesh), said]).toEqual([counts, expect.stringMatching(message)])
  })

  it('warns of lines that overlap, but not of one that continues another', () => {
    expect(frame('0 0 0 / 1 1 1 / 3 3 3', '1 3 / 1 2').said).toMatch(/warning: .*overlap.*1 and 2/)
    expect(frame('0 0 0 / 1 1 1 / 3 3 3', '2 3 / 1 2').said).toBe('')
  })

  it('keeps the total length of any lines on a lattice, however they touch', () => {
    const points = Array.from({ length: 32 }, (_, k) => [k % 4, (k >> 2) % 4, k >> 4])
    const pair = fc.uniqueArray(fc.nat(31), { minLength: 2, maxLength: 2 })
    const pairs = fc.uniqueArray(pair, { minLength: 1, selector: (ends) => ends.toSorted().join() })
    const property = fc.property(
      pairs,
      fc.integer({ min: 1, max: 4 }),
      fc.constantFrom('warn', 'join'),
      (lines, n, crossings) => {
        const text = (rows) => rows.map((row) => row.join(' ')).join('\n')
        const { mesh } = frame(text(points), text(lines.map(([a, b]) => [a + 1, b + 1])), { n, crossings })
        expect(lengthOf(mesh)).toBeCloseTo(
          lines.reduce((sum, [a, b]) => sum + distance(points[a], points[b]), 0),
          9,
        )
        for (const [a, , b] of cellsOf(mesh)) expect(distance(pointOf(mesh, a), pointOf(mesh, b))).toBeGreaterThan(1e-3)
      },
    )
    fc.assert(property, { seed: 1, numRuns: 200 })
  })

  it('bends a cranked cantilever as beam theory says', async () => {
    const [run] = await solve(
      graphOf({
        mesh: ['mesh.lines', { points: '0 0 0 foot\n0 0 3\n2 0 3 tip', lines: '1 2\n2 3', n: 4 }],
        material: ['material.elastic', { young: 1e9 }],
        rod: ['element.rod', { section: 'circle', radius: 0.01 }],
        foot: ['condition.support', { where: 'foot', fix: ALL }],
        load: ['load.point', { where: 'tip', force: [0, 0, 1] }],
        model: ['model.assemble'],
        w: ['probe.point', { name: 'w', at: [2, 0, 3], quantity: 'uz' }],
        linear: ['analysis.linear'],
      }),
    )
    // P a² (a / 3 + h) / EI. Shear and stretch add under 1e-4 of it.
    expectWithin(last(run, 'w'), (4 * (2 / 3 + 3)) / ((1e9 * Math.PI * 0.01 ** 4) / 4), 1e-3)
  })
})

describe('patterns', () => {
  it('keeps once the posts that bays share, and leaves their braces unjoined', () => {
    const bay = frame(SQUARE, '1 4 post / 2 3 post / 3 4 / 1 3 brace').mesh
    const { mesh, said } = reporting((report) =>
      linearPattern(bay, { count: 30, step: [2, 0, 0], tolerance: 0 }, report),
    )
    expect([sizes(mesh), lengthOf(mesh, 'post'), said]).toEqual([[91, 62], expect.closeTo(62), ''])
    const crossed = withMirrorImage(bay, 0, 1, () => {})
    expect(sizes(crossed)).toEqual([5, 4])
  })

  it('turns guys round one mast', () => {
    const one = frame('0 0 0 / 0 0 4 / 3 0 0 anchor', '1 2 mast / 3 2 guy').mesh
    const { mesh } = reporting((report) => polarPattern(one, { ...ABOUT_Z, count: 3 }, report))
    expect([lengthOf(mesh, 'mast'), lengthOf(mesh, 'guy')]).toEqual([4, expect.closeTo(15)])
    expect(groupPoints(mesh, 'anchor')[1]).toEqual([-1.5, 1.5 * Math.sqrt(3), 0].map((x) => expect.closeTo(x, 12)))
  })

  it('warns of a gap from rounding, which the tolerance closes', () => {
    const side = frame('25 0 0 / 12.5 21.65 0', '1 2').mesh
    const ring = (tolerance) => reporting((report) => polarPattern(side, { ...ABOUT_Z, count: 6, tolerance }, report))
    expect(ring(0).said).toMatch(/warning: .*0.00064 apart.*tolerance to 0.0013/)
    expect([sizes(ring(0.0013).mesh), ring(0.0013).said]).toEqual([[6, 6], ''])
    expect(() => ring(10)).toThrow('Keep it below 6.25')
  })

  it('orients a surface that a half turn lays on its back', () => {
    const mesh = polarPattern(plate, { ...ABOUT_Z, axis: [0, 1, 0], count: 2 }, () => {})
    expect(nodeCount(mesh)).toBe(9 * 5)
    expect(cellsOf(mesh).map((cell) => areaOf(cornerPoints(mesh, cell))[2])).toEqual(
      Array(8).fill(expect.closeTo(0.25)),
    )
  })

  it('refuses too many copies, no step, and copies that cut through each other', () => {
    const repeat = (mesh, count, step) => () => linearPattern(mesh, { count, step, tolerance: 0 }, () => {})
    expect(repeat(refineMesh(plate, 3), 10_000, [1, 0, 0])).toThrow('limit')
    expect(repeat(plate, 2, [0, 0, 0])).toThrow('no length')
    const tilted = { ...ABOUT_Z, centre: [0.25, 0.25, 0], angle: 30, count: 2 }
    expect(() => polarPattern(plate, tilted, () => {})).toThrow('The copies overlap at cell 1')
  })
})

describe('the groups of a merge', () => {
  const guys = frame('0 0 0 / 1 0 0 / 0 0 1', '1 3 / 2 3').mesh
  const merged = (...inputs) =>
    reporting((report) => withInputGroups(mergeMeshes([plate, guys], report), [plate, guys], inputs, report))
  const cellsIn = (mesh, where) => new Selection(mesh, where).cells()

  it('hold the cells of each input, by id and by label, through later changes', () => {
    const { mesh } = merged({ id: 'deck' }, { id: 'guys', label: 'Guy wires' })
    expect(['deck', 'guys', 'group("Guy wires")', 'not guys'].map((where) => cellsIn(mesh, where).join(''))).toEqual([
      '0123',
      '45',
      '45',
      '0123',
    ])
    const changed = refineMesh(withMirrorImage(mesh, 0, 0, () => {}))
    expect([cellsIn(changed, 'deck').length, lengthOf(changed, 'guys')]).toEqual([
      32,
      expect.closeTo(1 + 2 * Math.SQRT2),
    ])
    expect(sizes(trimMesh(mesh, 'deck', 'cut'))).toEqual([2, 3])
    expect(previewMesh({ id: 'merge', params: [] }, mesh).geometry.blocks.map(({ shape }) => shape)).toEqual([
      'quadrilateral',
      'line',
    ])
    const lifted = displaceMesh(
      mesh,
      Array(3).fill(() => 0),
      () => 0.5,
    )
    expect(groupPoints(lifted, 'deck').every(([, , z]) => z === 0.5)).toBe(true)
  })

  it('never change what a selection already means', () => {
    const { mesh, said } = merged({ id: 'all', label: 'x == 0' }, { id: 'left' })
    expect([...mesh.groups.keys()]).toEqual([...plate.groups.keys()])
    expect(groupPoints(mesh, 'left')).toEqual(groupPoints(plate, 'left'))
    expect(said).toContain('"left" already selects something')
  })

  it('give way to a group of that name from a later mesh or a trim', () => {
    const mesh = refineMesh(merged({ id: 'deck' }, { id: 'tip' }).mesh)
    const arm = frame('0 0 1 / 0 0 2 tip', '1 2').mesh
    for (const both of [
      [mesh, arm],
      [arm, mesh],
    ])
      expect(groupPoints(joinMeshes(both), 'tip')).toEqual([[0, 0, 2]])
    expect(groupPoints(trimMesh(mesh, 'deck', 'tip'), 'tip')).toHaveLength(2)
  })

  it('reach an element, and follow a new label', async () => {
    const graph = graphOf({
      thick: ['mesh.lines', { points: '0 0 0\n1 0 0', lines: '1 2' }],
      thin: ['mesh.lines', { points: '1 0 0\n3 0 0', lines: '1 2' }],
      merge: ['mesh.merge'],
      material: ['material.elastic', { young: 1 }],
      first: ['element.rod', { where: 'thick', section: 'circle', radius: 0.2 }],
      second: ['element.rod', { where: 'tail', section: 'circle', radius: 0.1 }],
      foot: ['condition.support', { where: 'x == 0', fix: ALL }],
      load: ['load.point', { where: 'x == 3', force: [1, 0, 0] }],
      model: ['model.assemble'],
      u: ['probe.point', { name: 'u', at: [3, 0, 0], quantity: 'ux' }],
      linear: ['analysis.linear'],
    })
    const labelled = { ...graph, nodes: graph.nodes.with(1, { ...graph.nodes[1], label: 'tail' }) }
    expectWithin(last((await solve(labelled))[0], 'u'), (1 / 0.04 + 2 / 0.01) / Math.PI, 1e-9)
    const catalogue = new Map(builtinNodes.map((node) => [node.type, node]))
    const unchanged = unchangedNodes(compileGraph(graph, catalogue), compileGraph(labelled, catalogue))
    expect([unchanged.has('thin'), unchanged.has('merge')]).toEqual([true, false])
  })
})

it('imports the members of a Gmsh file, but neither its boundary nor a loose construction line', () => {
  const nodes = [
    [0, 0, 0],
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
    [0, 0, 2],
    [9, 9, 9],
    [9, 9, 8],
  ].map((point, k) => [k + 1, ...point])
  const elements = [
    [1, 2, 1, 1, 2, 3],
    [2, 1, 2, 1, 2],
    [3, 1, 0, 5, 4],
    [4, 1, 0, 4, 1],
    [5, 1, 0, 6, 7],
  ]
  const { mesh, said } = read('a.msh', gmsh2(nodes, elements))
  expect([[...mesh.cellLabels], mesh.groups.get('2').length]).toEqual([[1, 3, 4], 3])
  expect(said).toMatch(/warning: .*lacks these elements: 5\./)
})
