import type { Mesh } from '../../../mesh/mesh'
import { dot3, subtract, vec3, type Vec3 } from '../../../mesh/vec3'
import type { DofHandler } from '../../dofs/dof-handler'
import { displacement } from '../../dofs/fields'
import { rotationVector } from '../../frames/rotation-vector'
import { pointsOf } from '../../interpolation/geometry'
import { turnedStrains } from '../../materials/section'
import type { WallField } from '../shell-section'
import { DktBending } from './dkt-bending'
import { facetOf, type Facet } from './facet'
import { BARS, strainRows } from './membrane-stiffness'
import type { Triangulation } from './triangulate'

/** From a facet's axis 1 to the first bar of its cell. */
export function angleOfBase({ e1, e2 }: Facet, corners: readonly Vec3[]): number {
  const base = subtract(corners[2], corners[0])
  return Math.atan2(dot3(base, e2), dot3(base, e1))
}

/** Interpolate from the middles of a triangle's edges. Each has 1 − 2L, with L that of the opposite corner. */
export const edgeWeights = ([r, s]: readonly number[]): number[] => [1 - 2 * s, 2 * (r + s) - 1, 1 - 2 * r]

/** The stretching is constant over a cell, and the bending linear over a triangle. */
export function dktStrains(mesh: Mesh, { nodes, cells, outlines }: Triangulation, dofs: DofHandler): WallField {
  const plate = new DktBending()
  const apply = (rows: readonly ArrayLike<number>[], x: readonly number[]): number[] =>
    rows.map((row) => x.reduce((sum, value, k) => sum + row[k] * value, 0))

  return ({ values, linearized }, element) => {
    const valuesAt = (node: number): number[] =>
      [displacement, rotationVector.field].flatMap((field) => [0, 1, 2].map((c) => values[dofs.find(field, node, c)]))
    const own = [...nodes.subarray(3 * element, 3 * element + 3)]
    const facet = facetOf(pointsOf(mesh, own))
    const outline = outlines.get(cells[element]) ?? own
    const [corners, moves, ends] = [
      pointsOf(mesh, outline),
      outline.map((node) => vec3(valuesAt(node))),
      BARS[outline.length],
    ]
    const bars = Array.from({ length: ends.length / 2 }, (_, bar) => {
      const [D, change] = [corners, moves].map((of) => subtract(of[ends[2 * bar + 1]], of[ends[2 * bar]]))
      return dot3(D, change) + (linearized ? 0 : dot3(change, change) / 2)
    })
    const stretching = apply(
      turnedStrains(-angleOfBase(facet, corners)).to2DArray(),
      apply(strainRows(corners).mean, bars),
    )
    const atEdges = plate.curvatures(facet).map((rows) => apply(rows, own.flatMap(valuesAt)))
    return (xi) => {
      // A fibre at height z moves by −z β.
      const weights = edgeWeights(xi)
      const bending = [0, 1, 2].map((k) => -weights.reduce((sum, weight, edge) => sum + weight * atEdges[edge][k], 0))
      return { strains: [...stretching, ...bending] }
    }
  }
}
