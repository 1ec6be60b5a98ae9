import { describe, expect, it } from 'vitest'
import { interpolationOf } from '../../src/fem/interpolation/cell-interpolation'
import { integrationPoints, normalOf } from '../../src/fem/interpolation/geometry'
import { TETRAHEDRON_RULES, TRIANGLE_RULE } from '../../src/fem/interpolation/simplex-rules'
import { freeSides } from '../../src/mesh/boundary'
import { MeshBuilder } from '../../src/mesh/builder'
import { cellsOf, type Mesh } from '../../src/mesh/mesh'
import { orientMesh, reverseCells } from '../../src/mesh/orient'
import { refineMesh, splitIntoQuadrilaterals } from '../../src/mesh/refine'
import { shapeOf, SHAPES, type Shape } from '../../src/mesh/shapes'
import { cross, dot3 } from '../../src/mesh/vec3'

const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0)
const factorial = (n: number): number => (n === 0 ? 1 : n * factorial(n - 1))

/** The reference cell, sheared so that no two edges are alike. Its volume stays the same. */
function oneCell(shape: Shape): Mesh {
  const builder = new MeshBuilder()
  const nodes = interpolationOf(shape).nodes.map(([x, y, z]) => builder.addNode([x + 0.7 * y, y - 0.4 * z, z]))
  builder.addCell(nodes, 1)
  return builder.build()
}

const volumesOf = (mesh: Mesh): number[] =>
  cellsOf(mesh).map((cell) => {
    const points = integrationPoints(mesh, interpolationOf(shapeOf(cell)))(cell)
    return sum(points.map(({ tangents: [a, b, c], weight }) => weight * dot3(cross(a, b), c)))
  })

/** By the divergence theorem, from the free faces. A face that is left inside adds to the area. */
function enclosedBy(mesh: Mesh): { volume: number; area: number } {
  let [volume, area] = [0, 0]
  for (const side of freeSides(cellsOf(mesh))) {
    for (const { values, tangents, weight } of integrationPoints(mesh, interpolationOf(shapeOf(side)))(side)) {
      volume += weight * normalOf(tangents)[0] * sum(values.map((value, k) => value * (mesh.points[3 * side[k]] + 5)))
      area += weight * Math.hypot(...normalOf(tangents))
    }
  }
  return { volume, area }
}

describe.each(SHAPES)('the interpolation of a $name', (shape) => {
  const { nodes, evaluate, quadrature } = interpolationOf(shape)

  it('has functions that are 1 at their own node and 0 at the others', () => {
    nodes.forEach((xi, a) => expect(evaluate(xi).values).toEqual(nodes.map((_, b) => expect.closeTo(+(a === b), 12))))
  })

  it('has gradients that match central differences', () => {
    const { xi } = quadrature[1]
    evaluate(xi).gradients.forEach((gradient, d) => {
      const [low, high] = [-1e-6, 1e-6].map((step) => evaluate(xi.with(d, xi[d] + step)).values)
      expect(gradient).toEqual(low.map((value, a) => expect.closeTo((high[a] - value) / 2e-6, 7)))
    })
  })
})

it.each([
  [2, 5, TRIANGLE_RULE],
  [3, 5, TETRAHEDRON_RULES[5]],
  [3, 6, TETRAHEDRON_RULES[6]],
])('integrates monomials on a simplex of dimension %i up to degree %i', (dimension, degree, rule) => {
  for (let k = 0; k < 7 ** dimension; k++) {
    const powers = Array.from({ length: dimension }, (_, d) => Math.floor(k / 7 ** d) % 7)
    if (sum(powers) > degree) continue
    const exact = powers.reduce((product, n) => product * factorial(n), 1) / factorial(sum(powers) + dimension)
    const found = sum(rule.map(({ xi, weight }) => xi.reduce((product, x, d) => product * x ** powers[d], weight)))
    expect(found / exact).toBeCloseTo(1, 13)
  }
})

describe.each([
  [SHAPES[3], 1 / 6],
  [SHAPES[4], 1],
  [SHAPES[5], 8],
])('volume %#', (shape, volume) => {
  const mesh = oneCell(shape)

  it.each([
    ['refined', refineMesh(mesh, 3)],
    ['split into hexahedra', splitIntoQuadrilaterals(mesh)],
  ])('is filled by right-handed cells that fit together when it is %s', (_, fine) => {
    expect(Math.min(...volumesOf(fine))).toBeGreaterThan(0)
    expect(sum(volumesOf(fine))).toBeCloseTo(volume, 12)
    expect(enclosedBy(fine)).toEqual({
      volume: expect.closeTo(volume, 10),
      area: expect.closeTo(enclosedBy(mesh).area, 10),
    })
  })

  it('is turned over, and back by orienting', () => {
    const turned = reverseCells(mesh, [0])
    expect(volumesOf(turned)).toEqual([expect.closeTo(-volume, 12)])
    expect(orientMesh(turned, () => undefined).cellNodes).toEqual(mesh.cellNodes)
  })
})
