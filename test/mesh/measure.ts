import { expect } from 'vitest'
import { gaussRule, lagrange } from '../../src/fem/interpolation/interpolation'
import { cellCount, cellOf, nodeCount, pointOf } from '../../src/mesh/mesh'
import { areaOf, cornerPoints } from '../../src/mesh/normals'
import { HEXAHEDRON, shapeOf } from '../../src/mesh/shapes'
import { add, cross, dot3, times } from '../../src/mesh/vec3'

export const cellsOf = (mesh) => Array.from({ length: cellCount(mesh) }, (_, cell) => [...cellOf(mesh, cell)])
export const pointsOf = (mesh, nodes = Array(nodeCount(mesh)).keys()) => [...nodes].map((node) => pointOf(mesh, node))
export const groupPoints = (mesh, name) => pointsOf(mesh, mesh.groups.get(name))

/** For quadrilaterals in z = 0 and for hexahedra, at the reference points that `where` gives for a dimension. */
function jacobians(mesh, where) {
  const { dimension } = shapeOf(cellOf(mesh, 0))
  const gradients = where(dimension).map((xi) => lagrange(dimension, 2).evaluate(xi).gradients)
  return cellsOf(mesh).map((cell) => {
    const points = pointsOf(mesh, cell)
    return gradients.map((directions) => {
      const [a, b, c = [0, 0, 1]] = directions.map((slopes) => points.map((p, k) => times(p, slopes[k])).reduce(add))
      return dot3(cross(a, b), c)
    })
  })
}

/** The area or volume. */
export function measureOf(mesh) {
  const rule = gaussRule(shapeOf(cellOf(mesh, 0)).dimension, 3)
  return jacobians(mesh, () => rule.map(({ xi }) => xi))
    .flatMap((values) => values.map((value, k) => value * rule[k].weight))
    .reduce((sum, value) => sum + value)
}

/** At the nodes, where a cell folds first. */
export const leastJacobian = (mesh) =>
  jacobians(mesh, (dimension) => lagrange(dimension, 2).nodes)
    .flat()
    .reduce((least, value) => Math.min(least, value))

const FACES = [0, 1, 2].flatMap((axis) =>
  [0, 2].map((end) => [...Array(27).keys()].filter((k) => Math.floor(k / 3 ** axis) % 3 === end)),
)

/** Each edge or face has two cells, or has one and is in exactly one group. The groups hold nothing else. */
export function expectConforming(mesh) {
  const sides = new Map()
  for (const cell of cellsOf(mesh)) {
    const shape = shapeOf(cell)
    for (const side of shape === HEXAHEDRON ? FACES : shape.edges) {
      const nodes = side.map((k) => cell[k])
      const key = [...nodes].sort().join()
      sides.set(key, { nodes, cells: (sides.get(key)?.cells ?? 0) + 1 })
    }
  }
  const groups = [...mesh.groups.values()].map((nodes) => new Set(nodes))
  const groupCount = (nodes) => groups.filter((group) => nodes.every((node) => group.has(node))).length
  expect([...sides.values()].filter(({ nodes, cells }) => cells + groupCount(nodes) !== 2)).toEqual([])
  const boundary = new Set([...sides.values()].flatMap(({ nodes, cells }) => (cells === 1 ? nodes : [])))
  expect(groups.flatMap((group) => [...group]).filter((node) => !boundary.has(node))).toEqual([])
}

/** Of flat cells with straight sides, in space. */
export const surfaceAreaOf = (mesh) =>
  cellsOf(mesh).reduce((sum, cell) => sum + Math.hypot(...areaOf(cornerPoints(mesh, cell))), 0)
