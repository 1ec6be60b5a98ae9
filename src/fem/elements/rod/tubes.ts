import type { Mesh } from '../../../mesh/mesh'
import { add, cross, subtract, times, vec3, type Vec3 } from '../../../mesh/vec3'
import { combinePoints } from '../../interpolation/geometry'
import type { Values } from '../../assembly/term'
import type { Drawing, PointField, StateView } from '../../output/reader'
import { nodesOfElement, type ElementBlock } from '../part'
import { ROD_RESULTANTS, type RodSection } from './section'

/** Points round a section: eight strips of second-order cells. */
const AROUND = 16

interface Rods extends Pick<ElementBlock, 'interpolation' | 'nodes' | 'cells'> {
  readonly section: RodSection
  axesAt(element: number, xi: number): Vec3[]
  motionAt(element: number, xi: number, values: Values): number[]
  resultantsIn(element: number, view: StateView): (xi: number) => number[]
}

/** Rods as tubes, for drawing and export. The lines along a tube turn with its sections, and so show its twist. */
export class Tubes implements Drawing {
  readonly geometry: Drawing['geometry']
  /** Three per cell, each with the offsets of its points from the axis. */
  private readonly rings: { element: number; xi: number; offsets: Vec3[] }[]

  constructor(
    mesh: Mesh,
    private readonly block: Rods,
  ) {
    this.rings = [...block.cells.keys()].flatMap((element) =>
      [-1, 0, 1].map((xi) => ({ element, xi, offsets: outlineOf(block, element, xi) })),
    )
    const points = this.rings.flatMap(({ element, xi, offsets }) => {
      const centre = combinePoints(mesh, nodesOfElement(block, element), block.interpolation.evaluate([xi]).values)
      return offsets.flatMap((offset) => add(centre, offset))
    })
    const nodes = Int32Array.from({ length: (this.rings.length / 3) * (AROUND / 2) * 9 }, (_, k) => {
      const [strip, node] = [Math.floor(k / 9), k % 9]
      const ring = 3 * Math.floor(strip / (AROUND / 2)) + Math.floor(node / 3)
      return ring * AROUND + ((2 * strip + (node % 3)) % AROUND)
    })
    this.geometry = { points: Float64Array.from(points), blocks: [{ shape: 'quadrilateral', nodes }] }
  }

  fields(view: StateView): PointField[] {
    const { block } = this
    const displacement = this.rings.flatMap(({ element, xi, offsets }) => {
      const motion = block.motionAt(element, xi, view.values)
      const [u, scalar, v] = [vec3(motion), view.linearized ? 1 : 1 + motion[3], vec3(motion, 4)]
      // p∘r∘p* − r = 2 p₀ v × r + 2 v × (v × r)
      const turn = (r: Vec3): Vec3 =>
        subtract(times(cross(v, r), 2 * scalar), times(cross(cross(v, r), v), view.linearized ? 0 : 2))
      return offsets.flatMap((offset) => add(u, turn(offset)))
    })
    const resultants = this.rings.map(({ element, xi }) => block.resultantsIn(element, view)(xi))
    const scalars = Object.entries(ROD_RESULTANTS).map(([name, of]) => ({
      name,
      components: 1,
      values: Float64Array.from({ length: AROUND * this.rings.length }, (_, k) =>
        of(resultants[Math.floor(k / AROUND)]),
      ),
    }))
    return [{ name: 'displacement', components: 3, values: Float64Array.from(displacement) }, ...scalars]
  }
}

function outlineOf(block: Rods, element: number, xi: number): Vec3[] {
  const [{ half, square }, [first, second]] = [block.section.outline, block.axesAt(element, xi)]
  return Array.from({ length: AROUND }, (_, k) => {
    const [c, s] = [Math.cos((2 * Math.PI * k) / AROUND), Math.sin((2 * Math.PI * k) / AROUND)]
    const reach = square ? 1 / Math.max(Math.abs(c), Math.abs(s)) : 1
    return add(times(first, reach * c * half[0]), times(second, reach * s * half[1]))
  })
}
