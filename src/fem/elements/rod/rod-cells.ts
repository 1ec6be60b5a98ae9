import { cellOf, sizeOf, type Mesh } from '../../../mesh/mesh'
import { cross, dot3, length3, normalize, type Vec3 } from '../../../mesh/vec3'
import { combinePoints } from '../../interpolation/geometry'
import { lagrange } from '../../interpolation/interpolation'
import { nodesOfElement } from '../part'
import { across, firstAxes, type Orientation } from './orientation'

/** The undeformed cells of a rod, with the axes of their sections. */
export class RodCells {
  readonly interpolation = lagrange(1, 2)
  readonly nodes: Int32Array
  readonly cells: Int32Array
  /** The section's axis 1 at the middle of each cell. */
  private readonly axes: Vec3[]

  constructor(
    protected readonly mesh: Mesh,
    cells: readonly number[],
    orientation: Orientation,
  ) {
    this.cells = Int32Array.from(cells)
    this.nodes = Int32Array.from(cells.flatMap((cell) => [...cellOf(mesh, cell)]))
    this.requireDirections()
    this.axes = firstAxes(mesh, cells, orientation)
  }

  /** The undeformed axes 1, 2 and 3. */
  axesAt(element: number, xi: number): Vec3[] {
    const tangent = normalize(this.tangentAt(element, xi))
    const first = across(this.axes[element], tangent)
    return [first, cross(tangent, first), tangent]
  }

  protected halfLength(element: number): number {
    return length3(this.tangentAt(element, 0))
  }

  protected nodesOf(element: number): Int32Array {
    return nodesOfElement(this, element)
  }

  protected tangentAt(element: number, xi: number): Vec3 {
    return combinePoints(this.mesh, this.nodesOf(element), this.interpolation.evaluate([xi]).gradients[0])
  }

  private requireDirections(): void {
    const shortest = 1e-9 * sizeOf(this.mesh)
    this.cells.forEach((cell, element) => {
      const [start, middle, end] = [-1, 0, 1].map((xi) => this.tangentAt(element, xi))
      if (!(length3(middle) > shortest && dot3(start, middle) >= 0 && dot3(middle, end) >= 0)) {
        throw new Error(
          `Cell ${this.mesh.cellLabels[cell]} has no length, or doubles back. Check the curve, or use more cells.`,
        )
      }
    })
  }
}
