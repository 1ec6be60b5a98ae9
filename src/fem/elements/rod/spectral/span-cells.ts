import { cellOf, pointOf, sizeOf, type Mesh } from '../../../../mesh/mesh'
import { add, cross, distance, dot3, length3, normalize, subtract, times, type Vec3 } from '../../../../mesh/vec3'
import { combinePoints } from '../../../interpolation/geometry'
import type { Interpolation } from '../../../interpolation/interpolation'
import type { InnerNodes } from '../../../model/inner-nodes'
import { membersOf } from '../../members'
import { nodesOfElement } from '../../part'
import { across, firstAxes, type Orientation } from '../orientation'

/** The steps between two nodes in which an axis is carried along. */
const STEPS = 4

/** A direction that is within 2° of the tangent does not say which way a section faces. */
const PLUMB = Math.sin((2 * Math.PI) / 180)

export const blend = (weights: readonly number[], vectors: readonly Vec3[]): Vec3 =>
  vectors.reduce<Vec3>((sum, vector, i) => add(sum, times(vector, weights[i])), [0, 0, 0])

const reflect = (vector: Vec3, normal: Vec3): Vec3 =>
  subtract(vector, times(normal, (2 * dot3(vector, normal)) / dot3(normal, normal)))

/** Undeformed cells of any degree, with the axes of their sections. A cell may turn through any angle. */
export class SpanCells {
  readonly nodes: Int32Array
  readonly cells: Int32Array
  /** The elements of each member, in order. */
  protected readonly members: number[][]
  protected readonly mesh: Mesh
  /** By element and node: dX/dξ, the section's axis 1, and the length that the node stands for. */
  private readonly tangents: Vec3[][]
  private readonly axes: Vec3[][] = []
  protected readonly shares: number[][]

  constructor(
    { mesh, elementNodes }: InnerNodes & { readonly mesh: Mesh },
    cells: readonly number[],
    readonly interpolation: Interpolation,
    orientation: Orientation,
  ) {
    this.mesh = mesh
    this.cells = Int32Array.from(cells)
    this.nodes = Int32Array.from(cells.flatMap((cell) => elementNodes.get(cell) ?? []))
    const slopes = interpolation.nodes.map((xi) => interpolation.evaluate(xi).gradients[0])
    this.tangents = cells.map((_, element) => slopes.map((slope) => combinePoints(mesh, this.nodesOf(element), slope)))
    this.requireDirections()

    const rule = interpolation.quadrature.map(({ xi, weight }) => ({ weight, ...interpolation.evaluate(xi) }))
    this.shares = this.tangents.map((tangents) => {
      const lengths = rule.map(({ values, weight }) => weight * length3(blend(values, tangents)))
      return tangents.map((_, i) => rule.reduce((sum, { values }, k) => sum + values[i] * lengths[k], 0))
    })
    const elements = new Map(cells.map((cell, element) => [cell, element]))
    const elementOf = (cell: number): number => elements.get(cell) ?? 0
    const direction = (cell: number, side: number): Vec3 => normalize(this.tangentAt(elementOf(cell), side))
    this.members = membersOf(mesh, cells, direction).map((member) => member.map(elementOf))
    const middles = firstAxes(mesh, cells, orientation)
    for (const member of this.members) this.orient(member, middles, orientation)
  }

  /** The undeformed axes 1, 2 and 3. */
  axesAt(element: number, xi: number): Vec3[] {
    const { values } = this.interpolation.evaluate([xi])
    const tangent = normalize(blend(values, this.tangents[element]))
    const first = across(blend(values, this.axes[element]), tangent)
    return [first, cross(tangent, first), tangent]
  }

  protected placeAt(element: number, xi: number): Vec3 {
    return combinePoints(this.mesh, this.nodesOf(element), this.interpolation.evaluate([xi]).values)
  }

  protected tangentAt(element: number, xi: number): Vec3 {
    return blend(this.interpolation.evaluate([xi]).values, this.tangents[element])
  }

  /** The drawn curvatures about axes 1 and 2, and the drawn twist. */
  protected curvatureAt(element: number, xi: number): Vec3 {
    const [[first, second], speed] = [this.axesAt(element, xi), length3(this.tangentAt(element, xi))]
    const [slopes] = this.interpolation.evaluate([xi]).gradients
    const bend = times(blend(slopes, this.tangents[element]), speed ** -2)
    return [-dot3(bend, second), dot3(bend, first), dot3(blend(slopes, this.axes[element]), second) / speed]
  }

  protected lengthOf(element: number): number {
    return this.shares[element].reduce((sum, share) => sum + share)
  }

  protected nodesOf(element: number): Int32Array {
    return nodesOfElement(this, element)
  }

  /** A straight cell faces as that of element.rod does. Along a curved one the same rules hold point by point. */
  private orient(member: readonly number[], middles: readonly Vec3[], { axis, up, isProjected }: Orientation): void {
    const places = this.interpolation.nodes.map(([xi]) => xi)
    let carried: Vec3 | undefined
    member.forEach((element, k) => {
      const [tangents, nodes] = [this.tangents[element], this.nodesOf(element)]
      const isStraight = tangents.every((each) => length3(cross(normalize(each), normalize(tangents[0]))) < 1e-9)
      const touches = (other: number | undefined, node: number): boolean =>
        other !== undefined && this.nodesOf(other).includes(node)
      const isForward =
        k > 0 ? touches(member[k - 1], nodes[0]) : member.length < 2 || touches(member[1], nodes[nodes.length - 1])
      const order = isForward ? [...places.keys()] : [...places.keys()].reverse()
      if (isStraight && (up || isProjected || !carried)) carried = middles[element]
      this.axes[element] = []
      order.forEach((i, n) => {
        const tangent = normalize(tangents[i])
        if (carried && n > 0 && !isStraight) carried = this.carry(carried, element, places[order[n - 1]], places[i])
        const wanted = up ? cross(normalize(up), tangent) : normalize(axis)
        const isClear = length3(cross(wanted, tangent)) > PLUMB
        if (!isStraight && isClear && (up || isProjected || !carried))
          // A curved member that passes through the vertical does not turn over.
          carried = times(wanted, carried && dot3(wanted, carried) < 0 ? -1 : 1)
        carried = this.axes[element][i] = across(carried ?? middles[element], tangent)
      })
    })
  }

  /** Without twist, by the double reflection of Wang, Jüttler, Zheng and Liu (2008). */
  private carry(axis: Vec3, element: number, from: number, to: number): Vec3 {
    const stations = Array.from({ length: STEPS + 1 }, (_, k) => {
      const xi = from + ((to - from) * k) / STEPS
      return { place: this.placeAt(element, xi), tangent: normalize(this.tangentAt(element, xi)) }
    })
    return stations.slice(1).reduce((carried, { place, tangent }, k) => {
      const chord = subtract(place, stations[k].place)
      return reflect(reflect(carried, chord), subtract(tangent, reflect(stations[k].tangent, chord)))
    }, axis)
  }

  private requireDirections(): void {
    const { mesh } = this
    const shortest = 1e-9 * sizeOf(mesh)
    this.tangents.forEach((tangents, element) => {
      const [start, , end] = Array.from(cellOf(mesh, this.cells[element]), (node) => pointOf(mesh, node))
      const goesOn = tangents.every((each, i) => length3(each) > shortest && dot3(each, tangents[i && i - 1]) > 0)
      if (goesOn && distance(start, end) > shortest) return
      throw new Error(
        `Cell ${mesh.cellLabels[this.cells[element]]} has no length, turns too fast for its nodes or ends where it starts. Check the curve, or use more cells.`,
      )
    })
  }
}
