import { checkUnknowns, type Mesh } from '../mesh'
import { buildGrid } from './grid'
import { graded } from './spacing'

export interface Rectangle {
  readonly width: number
  readonly height: number
  readonly nx: number
  readonly ny: number
  /** The size of the middle cell over that of the cells at the sides. */
  readonly grading?: number
}

export function rectangleMesh({ width, height, nx, ny, grading = 1 }: Rectangle): Mesh {
  // A shell on the corner nodes has fewer unknowns than a flow.
  checkUnknowns(6 * (nx + 1) * (ny + 1))
  return buildGrid({ axes: [[graded(width, nx, grading)], [graded(height, ny, grading)]] }).builder.build()
}
