import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { isMesh } from '../../src/mesh/import/format'
import { embedFile } from '../../src/graph/embedded-file'
import { cellCount, nodeCount } from '../../src/mesh/mesh'
import { refineMesh } from '../../src/mesh/refine'
import { Selection } from '../../src/mesh/select'
import { ALL, errorOf, expectWithin, graphOf, last, solve } from '../support/analysis'
import { gmsh2, read, square, WRITERS } from './files'
import { groupPoints, measureOf, pointsOf, surfaceAreaOf } from './measure'

describe.each(Object.entries(WRITERS))('%s', (name, write) => {
  const bytes = write(square())
  const whole = read(name, bytes).mesh
  const attempt = (content) => {
    try {
      return read(name, content)
    } catch (error) {
      expect(error.cause.constructor, error.message).toBe(Error)
      return { refusal: error.message }
    }
  }

  it('reads 9 corners, and adds a node to each of 16 edges and 8 cells', () => {
    expect([nodeCount(whole), cellCount(whole)]).toEqual([33, 8])
    expect(pointsOf(whole)).toEqual(expect.arrayContaining(square(4).points))
  })

  it('is known by its content, under any name', () => {
    expect(isMesh(bytes)).toBe(true)
    for (const other of ['a.msh', 'a.inp', 'a.stl', 'a.obj', 'a.txt']) expect(read(other, bytes).mesh).toEqual(whole)
  })

  it('notices a cut at any byte, except between the lines of a format with no closing mark', () => {
    for (let length = 1; length < bytes.length; length++) {
      const { mesh, said, refusal } = attempt(bytes.subarray(0, length))
      if (refusal) expect(refusal).toMatch(/, (line|byte) \d+: |no lines, surfaces/)
      else if (!/inp|obj/.test(name)) expect(mesh).toEqual(whole)
      else if (bytes[length - 1] !== 10) expect(said).toContain('cut short')
    }
  })

  it('refuses a damaged file in words, or reads a valid mesh', () => {
    const junk = fc.oneof(fc.uint8Array({ maxLength: 4 }), fc.constantFrom('999999999999', '-1', '1e999', '\n', 'NaN'))
    const damage = fc.property(fc.nat(bytes.length), fc.nat(4), junk, (at, removed, inserted) => {
      const { mesh } = attempt(
        Buffer.concat([bytes.subarray(0, at), Buffer.from(inserted), bytes.subarray(at + removed)]),
      )
      if (!mesh) return
      expect(mesh.points.every(Number.isFinite)).toBe(true)
      expect(mesh.cellNodes.every((node) => node >= 0 && node < nodeCount(mesh))).toBe(true)
    })
    fc.assert(damage, { seed: 1, numRuns: 500 })
  })
})

it.each([
  '# u, v\n1, 2\n',
  'solid,fluid\n1,2\n',
  '{ "format": "equipath-graph" }',
  'ISO-10303-21;\n/*\n * Part of it\n */',
  '',
])('takes %j for no mesh', (text) => expect(isMesh(Buffer.from(text))).toBe(false))

describe('the pitfalls of meshes', () => {
  const { points, faces } = square(4)
  const plate = (content) =>
    graphOf({
      mesh: ['mesh.import', { file: embedFile('plate.msh', content) }],
      material: ['material.elastic', { young: 12e6, poisson: 0 }],
      shell: ['element.dkt', { thickness: 0.01 }],
      clamp: ['condition.support', { where: 'x == 0', fix: ALL }],
      load: ['load.pressure', { pressure: 1, follower: false }],
      model: ['model.assemble'],
      w: ['probe.point', { name: 'w', at: [1, 0.5, 0], quantity: 'uz' }],
      linear: ['analysis.linear'],
    })
  const tip = async (content) => last((await solve(plate(content)))[0], 'w')
  const fileOf = (faces, more = []) => WRITERS['text-2.msh']({ points: [...points, ...more], faces })

  it('puts an entity in both its groups, and assembles it once', async () => {
    const twice = gmsh2(
      points.map((p, k) => [k + 1, ...p]),
      faces.flatMap((f, k) => [5, 6].map((tag) => [10 * k + tag, 2, tag, ...f])),
    )
    for (const content of [twice, WRITERS['text-4.msh']({ points, faces })]) {
      const { mesh } = read('a.msh', content)
      expect([5, 6].map((tag) => new Selection(mesh, `group(${tag})`).cells().length)).toEqual([32, 32])
      // A cantilever sags by pL⁴/8D. Nodal loads on n cells add 1 / 3n² of that, and n is 4.
      expectWithin(await tip(content), -(1 + 1 / 48) / 8, 0.005)
    }
  })

  it('gives the same result after "save all"', async () => {
    const nodes = [[7, 5, 5, 5], ...points.map((p, k) => [10 * (k + 1), ...p])]
    const elements = [
      [1, 15, 0, 7],
      [2, 1, 0, 10, 20],
      ...faces.map((f, k) => [9 + 3 * k, 2, 0, ...f.map((n) => 10 * n)]),
    ]
    expect(await tip(gmsh2(nodes, elements))).toBeCloseTo(await tip(fileOf(faces)), 10)
  })

  it('orients triangles of which half are wound the other way', async () => {
    const mixed = fileOf(faces.map((face, k) => (k % 2 ? face.toReversed() : face)))
    expect(read('a.msh', mixed).said).toMatch(/note: .*turned over.*: 2, 4, 6/)
    expect(await tip(mixed)).toBeCloseTo(await tip(fileOf(faces)), 8)
  })

  it('gives the numbers of zero-area, duplicated and folded cells', () => {
    expect(read('a.msh', fileOf([...faces, [1, 2, 3]])).said).toMatch(/no area.*: 33\./)
    expect(read('a.msh', fileOf([...faces, faces[4].toReversed()])).said).toMatch(/Duplicated.*33 \(as 5\)/)
    expect(() => read('a.msh', fileOf([...faces, [2, 1, 26]], [[0.2, 0.1, 0]]))).toThrow('Cells 1 and 33 are folded')
    expect(() => read('a.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nv 1 1 0\nf 1 2 3 4\n')).toThrow('Cell 1 is folded')
  })

  it('says which of two bodies has no support', async () => {
    const { text } = await errorOf(
      plate(
        fileOf(
          [...faces, [26, 27, 28]],
          [
            [3, 0, 0],
            [4, 0, 0],
            [3, 1, 0],
          ],
        ),
      ),
    )
    expect(text).toContain('(3, 0, 0) is joined to no other')
  })
})

describe('added nodes', () => {
  const fan = `*NODE\n1,0,0\n2,5,0\n3,3,4\n4,0,5\n*ELEMENT,TYPE=CPS3,ELSET=Rim\n1,1,2,3\n2,1,3,4\n*NSET,NSET=Rim,GENERATE\n2,4\n`
  const { mesh } = read('fan.inp', fan)

  it('follow their parents onto a circle and into a node set, also after refining', () => {
    for (const [each, count] of [
      [mesh, 5],
      [refineMesh(mesh, 2), 17],
    ]) {
      const onRim = new Selection(each, 'x^2 + y^2 == 25').nodes()
      expect(onRim).toHaveLength(count)
      expect(onRim).toEqual([...each.groups.get('Rim')])
      expect(new Selection(each, 'x^2 + y^2 < 25').nodes()).toHaveLength(nodeCount(each) - count)
    }
  })

  it('keep the parabolic edge of an eight-node cell', () => {
    const nodes = '1,0,0\n2,1,0\n3,1,1\n4,0,1\n5,.5,-.3\n6,1,.5\n7,.5,1\n8,0,.5'
    const { mesh } = read('a.inp', `*Node\n${nodes}\n*Element, type=S8R\n1,1,2,3,4,\n5,6,7,8\n`)
    expect(measureOf(mesh)).toBeCloseTo(1 + (2 / 3) * 0.3, 12)
  })
})

describe('polygons', () => {
  const polygon = (corners, lift = () => 0) =>
    read(
      'a.obj',
      `${corners.map(([x, y]) => `v ${x} ${y} ${lift(x)}\n`).join('')}f ${corners.map((_, k) => k + 1).join(' ')}\n`,
    )
  const shape = (text) => text.split(' ').map((pair) => [...pair].map(Number))

  it.each([
    ['an L', '21 11 12 02 00 20', 3],
    ['a dart', '00 21 40 23', 4],
    ['a square with corners on its sides', '00 10 20 21 22 02', 4],
    ['a frame with a bridge to its hole', '00 30 33 03 00 11 12 22 21 11', 8],
  ])('cover %s once, from whichever corner', (_, text, area) => {
    const corners = shape(text)
    for (const first of corners.keys()) {
      const turned = [...corners.slice(first), ...corners.slice(0, first)]
      const { mesh, said } = polygon(turned)
      expect(surfaceAreaOf(mesh)).toBeCloseTo(area, 10)
      expect(said).not.toMatch(/warning|turned over/)
      expectWithin(surfaceAreaOf(polygon(turned, (x) => 0.005 * x * x).mesh), area, 0.01)
    }
  })
})

describe('Gmsh', () => {
  const nodes = [
    [1, 0, 0, 0],
    [2, 1, 0, 0],
    [3, 0, 1, 0],
  ]
  const text = String(
    gmsh2(nodes, [
      [1, 1, 1, 1, 2],
      [2, 2, 2, 1, 2, 3],
    ]),
  )

  it('keeps groups of one name apart, and warns that the name takes in both', () => {
    const names = '$PhysicalNames\n2\n1 1 "wall"\n2 2 "wall"\n$EndPhysicalNames\n'
    const { mesh, said } = read('a.msh', text + names)
    expect(['1', 'line 1', '2', 'wall'].map((name) => mesh.groups.get(name).length)).toEqual([3, 3, 7, 7])
    expect(said).toMatch(/warning: .*"wall".*group\("line 1"\), group\("surface 2"\)/)
  })

  it('reads parametric nodes', () => {
    const section = '$ParametricNodes\n3\n1 0 0 0 0 1\n2 1 0 0 1 1 0.5\n3 0 1 0 2 1 0.5 0.5\n$EndParametricNodes'
    expect(read('a.msh', text.replace(/\$Nodes[^]*\$EndNodes/, section)).mesh).toEqual(read('a.msh', text).mesh)
  })
})

describe('Abaqus', () => {
  it('shifts an instance, and then turns it', () => {
    const part = '*Part, name=P\n*Node\n1,0,0\n2,1,0\n*Element, type=B31\n1,1,2\n*Nset, nset=tip\n2\n*End Part\n'
    const instances =
      '*Instance, name=A, part=P\n*End Instance\n*Instance, name=B, part=p\n2,0,0\n0,0,0,0,0,1,90\n*End Instance\n'
    const { mesh } = read('a.inp', `${part}*Assembly\n${instances}*Nset, nset=tips\nA.2, B.tip\n*End Assembly\n`)
    expect(groupPoints(mesh, 'tips')).toEqual([
      [expect.closeTo(0), 3, 0],
      [1, 0, 0],
    ])
  })

  it.each([
    ['*Element, type=C3D5\n', /line 1: the mesh has pyramids.*with triangles/],
    ['*Nset, nset=a, generate\n1, 99999999999\n', /line 2: .*limit/],
    ['*Node\n1,0,0\n*Element, type=S3\n1,1,2,3\n', /line 4: node 2 is used here, but is not defined/],
  ])('refuses %j', (content, message) => expect(() => read('a.inp', content)).toThrow(message))
})
