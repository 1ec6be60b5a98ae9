import { exactCurveOf } from '../../../../mesh/generate/curve'
import { cellCount, cellOf, checkUnknowns, nodeCount, pointOf, type Mesh } from '../../../../mesh/mesh'
import { add, dot3, length3, normalize, subtract, times, vec3, type Vec3 } from '../../../../mesh/vec3'
import type { Interpolation } from '../../../interpolation/interpolation'
import type { PartWithInnerNodes } from '../../../model/inner-nodes'
import type { Part } from '../../part'

/** The line of one cell, from ξ = −1 to 1. */
export type Curve = (xi: number) => Vec3

const sinc = (x: number): number => (x === 0 ? 1 : Math.sin(x) / x)

/** The circular arc through three points. It is written about the middle one, so that it may be straight. */
export function arcThrough([start, middle, end]: readonly Vec3[]): Curve {
  const chords = [subtract(middle, start), subtract(end, middle)]
  const inverted = chords.map((chord) => times(chord, 1 / dot3(chord, chord)))
  const tangent = normalize(add(inverted[0], inverted[1]))
  const bend = times(subtract(inverted[1], times(tangent, dot3(inverted[1], tangent))), 2)
  const curvature = length3(bend)
  const [before, after] = chords.map(
    (chord) => length3(chord) / sinc(Math.atan2((curvature * dot3(chord, chord)) / 2, dot3(chord, tangent))),
  )
  return (xi) => {
    const s = (xi * (after + before + xi * (after - before))) / 2
    const along = times(tangent, s * sinc(curvature * s))
    return add(middle, add(along, times(bend, (s * sinc((curvature * s) / 2)) ** 2 / 2)))
  }
}

/** A cell of mesh.curve follows its formulas. Any other is known by its three nodes alone. */
export function curveOf(mesh: Mesh, cell: number): Curve {
  const exact = exactCurveOf(mesh)
  if (exact) return (xi) => exact((cell + (xi + 1) / 2) / cellCount(mesh))
  return arcThrough(Array.from(cellOf(mesh, cell), (node) => pointOf(mesh, node)))
}

/** Puts the nodes of an interpolation on each cell of a part, however often the model has halved those. */
export function spanNodes(
  part: Pick<Part, 'mesh' | 'cells' | 'halvings'>,
  { nodes: places }: Interpolation,
): PartWithInnerNodes['addNodes'] {
  const isExact = exactCurveOf(part.mesh) !== undefined && new Set(part.halvings).size < 2
  return (mesh, cells) => {
    checkUnknowns(8 * (places.length - 1) * cells.length)
    refuseSurfaces(mesh, cells)
    let count = nodeCount(mesh)
    const elementNodes = new Map(
      cells.map((cell) => [cell, places.map(([xi]) => (Number.isInteger(xi) ? cellOf(mesh, cell)[xi + 1] : count++))]),
    )
    const pieces = cells.length / part.cells.length
    const extended = (points: Float64Array): Float64Array => {
      const all = new Float64Array(3 * count)
      all.set(points)
      cells.forEach((cell, k) => {
        const whole = isExact ? curveOf(part.mesh, part.cells[Math.floor(k / pieces)]) : undefined
        const curve: Curve = whole
          ? (xi) => whole((2 * (k % pieces) + xi + 1) / pieces - 1)
          : arcThrough(Array.from(cellOf(mesh, cell), (node) => vec3(points, 3 * node)))
        elementNodes.get(cell)?.forEach((node, i) => {
          // Halving has put its new nodes on parabolas.
          if (node >= nodeCount(mesh) || (whole && pieces > 1)) all.set(curve(places[i][0]), 3 * node)
        })
      })
      return all
    }
    const nominal = mesh.nominal && extended(mesh.nominal)
    return { mesh: { ...mesh, points: extended(mesh.points), nominal }, elementNodes }
  }
}

/** The inner nodes would not be joined to the surface. */
function refuseSurfaces(mesh: Mesh, cells: readonly number[]): void {
  const middles = new Set(cells.map((cell) => cellOf(mesh, cell)[1]))
  for (let cell = 0; cell < cellCount(mesh); cell++) {
    const nodes = cellOf(mesh, cell)
    if (nodes.length > 3 && nodes.some((node) => middles.has(node)))
      throw new Error('This rod may end on a shell or a solid, but cannot run along one. Use element.rod there.')
  }
}
