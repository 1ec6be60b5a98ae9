import type { Mesh } from '../mesh'
import { surfaceMesh } from './surface'

export interface Cylinder {
  readonly radius: number
  readonly length: number
  /** Degrees from the z axis towards the x axis. */
  readonly angleFrom: number
  readonly angleTo: number
  readonly nAround: number
  readonly nAlong: number
}

/** The points (R sin φ, y, R cos φ), with the normal outward. A full turn is closed. */
export function cylinderMesh({ radius, length, angleFrom, angleTo, nAround, nAlong }: Cylinder): Mesh {
  const [low, span] = [Math.min(angleFrom, angleTo), Math.abs(angleTo - angleFrom)]
  if (span === 0 || span > 360 + 1e-9) throw new Error('angleFrom and angleTo must differ, by at most 360 degrees.')
  if (span / nAround > 120) throw new Error('A cell would span more than 120 degrees. Raise nAround.')
  return surfaceMesh({
    point: (u, v) => {
      const angle = ((low + u * span) * Math.PI) / 180
      return [radius * Math.sin(angle), v * length, radius * Math.cos(angle)]
    },
    nu: nAround,
    nv: nAlong,
    sides: angleFrom < angleTo ? ['from', 'to', 'start', 'end'] : ['to', 'from', 'start', 'end'],
    weld: true,
  })
}
