import { describe, expect, it } from 'vitest'
import { cornerPoints } from '../../src/mesh/normals'
import { outlineMesh } from '../../src/mesh/outline/mesh-outline'
import { faultsOf } from '../../src/mesh/outline/faults'
import { dot3, normalize, subtract } from '../../src/mesh/vec3'
import { ALL, example, expectWithin, graphOf, last, solve } from '../support/analysis'
import { randomSource } from '../support/random'
import { cellsOf, expectConforming, groupPoints, leastJacobian, measureOf } from './measure'
import { meshOutline } from './outline-node'

describe('the tables', () => {
  it.each([
    '0, 0\n4, 0, 180, nose\n4, 2, lid\n0, 2',
    '0 0\n4 0 180 nose\n4 2 lid\n0 2\n0 0',
    'x\ty\tarc\tname\r\n0\t0\t\t\r\n4,0\t0\t180\tnose\r\n4\t2\t\tlid\r\n0\t2\t\t',
    '0; 2; lid\n4; 2; -180; nose\n2*2; 0\n0; 0',
  ])('give arcs and names in %j', async (points) => {
    const { mesh } = await meshOutline({ points })
    expectWithin(measureOf(mesh), 8 + Math.PI / 2, 1e-5)
    for (const [x, y] of groupPoints(mesh, 'nose')) expect(Math.hypot(x - 4, y - 1)).toBeCloseTo(1, 12)
    expect(new Set(groupPoints(mesh, 'lid').map(([, y]) => y))).toEqual(new Set([2]))
  })

  it('name every side and hole, and let a given name take precedence', async () => {
    const { mesh } = await meshOutline({
      points: '0, 0\n9, 0, side1\n9, 4, left\n0, 4',
      holes: '1, 2, 0.5\n3, 2, 0.5, bolt',
      cutouts: '7, 5, 1\n7, 8, 1, slope\n7, 5, 3',
    })
    const names = 'outer holes side5 side1 left side4 bottom right top hole1 bolt cutout7 cutout7_1 slope cutout7_3'
    expect([...mesh.groups.keys()].sort()).toEqual(names.split(' ').sort())
    expect(groupPoints(mesh, 'left').every(([, y]) => y === 4)).toBe(true)
    expectWithin(measureOf(mesh), 36 - Math.PI / 2 - 3, 1e-6)
  })

  it.each([
    [{ points: '0, 0\n2, 2\n2, 0\n0, 2' }, /Side 3 crosses or touches side 1 at \(1, 1\)\. Move a point/],
    [{ points: '0, 0\n4, 0\n4, 1, -180\n0, 1' }, /Side 3 crosses or touches side 1 at \((0\.2679|3\.732), 0\)/],
    [{ points: '0, 0\n2, 0\n1, 0\n1, 1' }, /touches side 1 at \(1, 0\)/],
    [{ points: '0, 0\n1, 1' }, /encloses nothing/],
    [{ points: '' }, /encloses nothing/],
    [{ points: '0, 0, 360\n1, 1' }, /two arcs of 180°/],
    [{ points: '0, 0\n100, 0\n100, 1' }, /less than 1° at \(0, 0\)/],
    [{ holes: '300, 50, 10' }, /Hole 1, at \(310, 50\), lies outside the outline/],
    [{ holes: '100, 10, 10' }, /Hole 1 crosses or touches side 1 at \(100, 0\)\. Move the hole inside/],
    [{ holes: '90, 50, 10\n106, 62, 10' }, /Hole 2 crosses or touches hole 1 at \(98, 56\)/],
    [{ holes: '90, 50, 30\n90, 50, 10' }, /Hole 2, .* lies inside hole 1/],
    [{ holes: '90, 50, -1' }, /radius of -1/],
    [{ holes: '90, 50, 1e-6' }, /too small/],
    [{ holes: '90, 50' }, /Row 1 of holes.*"radius" is missing/],
    [{ size: 0.01 }, /limit of 2,000,000 unknowns.* Try a size of 8.2/],
    [{ cutouts: '1, 1, 0.005\n1, 199, 0.005\n1, 100, 50' }, /too many small cells, as near/],
  ])('are refused at once for %j', async (params, message) => {
    await expect(meshOutline(params)).rejects.toThrow(message)
  })

  it('bring a warning of a size in other units, and a note of a singular corner', async () => {
    expect((await meshOutline({ size: 5000 })).said).toMatch(/warning: .* larger than the whole region/)
    expect((await meshOutline({ points: '0,0\n2,0\n2,1\n1,1\n1,2\n0,2' })).said).toMatch(/inner corner.*: \(1, 1\)\./)
  })
})

/** A star of lines and arcs with up to two holes, anywhere and of any size. */
function randomOutline(seed) {
  const signed = randomSource(seed)
  const random = () => (signed() + 1) / 2
  const [count, scale, shift] = [3 + Math.floor(9 * random()), 1e4 ** signed(), 100 * signed()]
  const place = (x, y) => [scale * (x + shift), scale * y]
  const points = Array.from({ length: count }, (_, k) => {
    const [angle, radius] = [(2 * Math.PI * (k + 0.4 * signed())) / count, 0.4 + 0.6 * random()]
    return {
      at: place(1.5 * radius * Math.cos(angle), radius * Math.sin(angle)),
      arc: random() < 0.4 ? 140 * signed() : 0,
    }
  })
  const holes = Array.from({ length: seed % 3 }, () => ({
    centre: place(0.5 * signed(), 0.4 * signed()),
    radius: scale * (0.002 + 0.2 * random() ** 2),
  }))
  const areas = points.map(({ at: [x0, y0], arc }, k) => {
    const [[x1, y1], angle] = [points[(k + 1) % count].at, (arc * Math.PI) / 180]
    const segment =
      arc && (((x1 - x0) ** 2 + (y1 - y0) ** 2) * (angle - Math.sin(angle))) / (8 * Math.sin(angle / 2) ** 2)
    return ((x0 + x1) * (y1 - y0)) / 2 + segment
  })
  const area = [...areas, ...holes.map(({ radius }) => -Math.PI * radius ** 2)].reduce((a, b) => a + b)
  return { outline: { points, holes, cutouts: new Map() }, area }
}

it('fills random outlines with sound cells of good shape', () => {
  const cases = Array.from({ length: 40 }, (_, seed) => randomOutline(seed)).filter(
    ({ outline }) => !faultsOf(outline)[0],
  )
  expect(cases.length).toBeGreaterThan(20)
  const cosines = cases.flatMap(({ outline, area }) => {
    const mesh = outlineMesh(outline, { size: 0, around: 32 }, () => {})
    // A parabola through three points of an arc of 11° misses 1e-3 of the segment's area.
    expectWithin(measureOf(mesh), area, 1e-5)
    expect(leastJacobian(mesh)).toBeGreaterThan(0)
    expectConforming({ ...mesh, groups: new Map([...mesh.groups].filter(([name]) => /^(outer|holes)$/.test(name))) })
    return cellsOf(mesh).flatMap((cell) => {
      const corners = cornerPoints(mesh, cell)
      const edges = corners.map((corner, k) => normalize(subtract(corners[(k + 1) % 4], corner)))
      return edges.map((edge, k) => Math.abs(dot3(edge, edges[(k + 1) % 4])))
    })
  })
  expect(cosines.filter((cosine) => cosine > Math.SQRT1_2).length / cosines.length).toBeLessThan(0.01)
})

describe('with the default settings', () => {
  // Kirsch's factor for a small hole, and Howland's (1930) for a fifth and half of the width, on the gross section.
  // DKT's membrane has constant strain, so it reads the stress half a cell away from the edge.
  it.each([
    ['element.shell', 1, 3, 0.015],
    ['element.shell', 25, 4.32, 0.02],
    ['element.dkt', 10, 3.14, 0.06],
  ])('%s gives the stress at a hole of radius %d', async (type, radius, factor, tolerance) => {
    const graph = example('plate-with-hole')
    graph.nodes.find(({ id }) => id === 'shell').type = type
    const [run] = await solve(graph, { 'plate.holes': `150, 50, ${radius}`, 'peak.at': [150, 50 + radius, 0] })
    expectWithin(last(run, 'peak'), 100 * factor, tolerance)
  })

  it.each(['element.shell', 'element.dkt'])('%s bends a clamped disc by qR⁴/64D', async (type) => {
    const [run] = await solve(
      graphOf({
        disc: ['mesh.outline', { points: '1, 0, 180\n-1, 0, 180' }],
        material: ['material.elastic', { young: 10.92e9, poisson: 0.3 }],
        shell: [type, { thickness: 0.001 }],
        clamp: ['condition.support', { where: 'outer', fix: ALL }],
        load: ['load.pressure', { pressure: 1 }],
        model: ['model.assemble'],
        w: ['probe.point'],
        linear: ['analysis.linear'],
      }),
    )
    expectWithin(last(run, 'w'), -1 / 64, 0.003)
  })

  it('the flow of Schäfer and Turek has their drag, lift and pressure drop', async () => {
    const graph = example('cylinder-flow')
    const points = '0, 0, sides\n2.2, 0, outlet\n2.2, 0.41, sides\n0, 0.41, inlet'
    graph.nodes[0] = { id: 'mesh', type: 'mesh.outline', params: { points, holes: '0.2, 0.2, 0.05, obstacle' } }
    const [run] = await solve(graph)
    expectWithin(last(run, 'drag'), 5.5795, 0.001)
    expectWithin(last(run, 'lift'), 0.010619, 0.03)
    expectWithin(last(run, 'front') - last(run, 'back'), 0.11752, 0.01)
  })
})
