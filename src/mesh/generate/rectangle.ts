import type { Mesh } from '../mesh'
import { surfaceMesh } from './surface'

export interface Rectangle {
  readonly width: number
  readonly height: number
  readonly nx: number
  readonly ny: number
}

export function rectangleMesh({ width, height, nx, ny }: Rectangle): Mesh {
  return surfaceMesh({
    point: (u, v) => [u * width, v * height, 0],
    nu: nx,
    nv: ny,
    sides: ['left', 'right', 'bottom', 'top'],
    weld: false,
  })
}
