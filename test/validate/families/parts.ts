import type { Vec3 } from '../../../src/mesh/vec3'
import type { Draw } from '../draw'
import { near } from '../frame'
import { node, type SketchNode } from '../sketch'
import type { Specimen } from '../specimen'

/* What the families of solids have in common. */

export const PINNED = ['ux', 'uy', 'uz']
export const CLAMPED = [...PINNED, 'rx', 'ry', 'rz']

export const SHELLS = ['element.shell', 'element.dkt']
export const RODS = ['element.rod', 'element.segment-rod']

/** One path in four is under load control, and so must end on its first limit point. */
export const CONTROLS = ['arc-length', 'arc-length', 'arc-length', 'load']

export const support = (where: string, fix: readonly string[]): SketchNode => node('condition.support', { where, fix })
export const symmetry = (where: string, normal: string): SketchNode => node('condition.symmetry', { where, normal })
export const pointLoad = (at: Vec3, force: Vec3): SketchNode => node('load.point', { where: near(at), force })

export const drawSize = (draw: Draw): number => draw.magnitude(1, 1000)

export const drawElastic = (draw: Draw): { young: number; poisson: number } => ({
  young: draw.magnitude(1e3, 2e11),
  poisson: draw.real(0, 0.45),
})

/** Adds the twin that has the other element of a pair. */
export function withTwin(specimen: Specimen, pair: readonly string[]): Specimen {
  const { element } = specimen.nodes
  const other = { ...element, type: pair.find((type) => type !== element.type)! }
  return { ...specimen, twin: { ...specimen, nodes: { ...specimen.nodes, element: other } } }
}
