import type { Mesh } from '../../../mesh/mesh'
import { add, cross, subtract, times, vec3, type Vec3 } from '../../../mesh/vec3'
import { combinePoints } from '../../interpolation/geometry'
import type { Values } from '../../assembly/term'
import type { Drawing, PointField, StateView } from '../../output/reader'
import { nodesOfElement, type ElementBlock } from '../part'
import type { Point, Profile } from './profile'
import { readingsOf, type RodSection, type SectionField } from './section'

interface Rods extends Pick<ElementBlock, 'interpolation' | 'nodes' | 'cells'> {
  readonly section: RodSection
  readonly offset: Vec3
  axesAt(element: number, xi: number): Vec3[]
  motionAt(element: number, xi: number, values: Values): number[]
  resultantsIn(element: number, view: StateView): SectionField
}

/** Rods with the outlines of their sections, for drawing and export. The lines along them show their twist. */
export class Tubes implements Drawing {
  readonly geometry: Drawing['geometry']
  /** Three per cell, each with the offsets of its points from the mesh's line. */
  private readonly rings: { element: number; xi: number; offsets: Vec3[] }[]
  private readonly around: number

  constructor(
    mesh: Mesh,
    private readonly block: Rods,
  ) {
    const outline = outlineOf(block.section.profile)
    const around = (this.around = outline.length)
    this.rings = [...block.cells.keys()].flatMap((element) =>
      [-1, 0, 1].map((xi) => {
        const [first, second] = block.axesAt(element, xi)
        return {
          element,
          xi,
          offsets: outline.map(([x, y]) => add(block.offset, add(times(first, x), times(second, y)))),
        }
      }),
    )
    const points = this.rings.flatMap(({ element, xi, offsets }) => {
      const centre = combinePoints(mesh, nodesOfElement(block, element), block.interpolation.evaluate([xi]).values)
      return offsets.flatMap((offset) => add(centre, offset))
    })
    const nodes = Int32Array.from({ length: (this.rings.length / 3) * (around / 2) * 9 }, (_, k) => {
      const [strip, node] = [Math.floor(k / 9), k % 9]
      const ring = 3 * Math.floor(strip / (around / 2)) + Math.floor(node / 3)
      return ring * around + ((2 * strip + (node % 3)) % around)
    })
    this.geometry = { points: Float64Array.from(points), blocks: [{ shape: 'quadrilateral', nodes }] }
  }

  fields(view: StateView): PointField[] {
    const { block, around } = this
    const displacement = this.rings.flatMap(({ element, xi, offsets }) => {
      const motion = block.motionAt(element, xi, view.values)
      const [u, scalar, v] = [vec3(motion), view.linearized ? 1 : 1 + motion[3], vec3(motion, 4)]
      // p∘r∘p* − r = 2 p₀ v × r + 2 v × (v × r)
      const turn = (r: Vec3): Vec3 =>
        subtract(times(cross(v, r), 2 * scalar), times(cross(cross(v, r), v), view.linearized ? 0 : 2))
      return offsets.flatMap((offset) => add(u, turn(offset)))
    })
    const states = [...block.cells.keys()].flatMap((element) => [-1, 0, 1].map(block.resultantsIn(element, view)))
    const scalars = readingsOf(block.section).map(([name, of]) => {
      const values = new Float64Array(around * states.length)
      states.forEach(({ resultants, nearest }, k) =>
        values.fill(of(resultants, block.section.profile, nearest), k * around, (k + 1) * around),
      )
      return { name, components: 1, values }
    })
    return [{ name: 'displacement', components: 3, values: Float64Array.from(displacement) }, ...scalars]
  }
}

/** The start and the middle of each strip of second-order cells. */
function outlineOf({ corners, half: [radius] }: Profile): Point[] {
  if (!corners)
    return Array.from({ length: 16 }, (_, k) => [
      radius * Math.cos((Math.PI * k) / 8),
      radius * Math.sin((Math.PI * k) / 8),
    ])
  return corners.flatMap(([x, y], k): Point[] => {
    const next = corners[(k + 1) % corners.length]
    return [
      [x, y],
      [(x + next[0]) / 2, (y + next[1]) / 2],
    ]
  })
}
