import { checkCells, type Mesh } from '../mesh'
import { buildGrid } from './grid'
import type { Rectangle } from './rectangle'
import { graded } from './spacing'

export interface Box extends Rectangle {
  readonly depth: number
  readonly nz: number
}

export function boxMesh({ width, height, depth, nx, ny, nz, grading = 1 }: Box): Mesh {
  checkCells(nx * ny * nz, 3)
  const spans = [graded(width, nx, grading), graded(height, ny, grading), graded(depth, nz, grading)]
  return buildGrid({ axes: spans.map((span) => [span]) }).builder.build()
}
