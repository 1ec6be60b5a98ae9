import { pointOf } from '../../mesh/mesh'
import { add, cross, subtract, vec3, type Vec3 } from '../../mesh/vec3'
import { valuesAt, type SpatialFunction } from '../constraints/flow'
import { valueOf } from '../dofs/linear-form'
import { nodesOfElement } from '../elements/part'
import type { Frame } from '../frames/frame'
import { keyOf } from '../joints/distinct-frames'
import { unknownsOf } from '../loads/moments'
import type { Condition } from '../model/condition'
import type { Discretization } from '../model/discretization'

export interface LaunchOptions {
  readonly source: string
  readonly where: string
  readonly velocity: readonly SpatialFunction[]
  /** In radians per unit time, about an axis through `origin`. */
  readonly spin: Vec3
  readonly origin: Vec3
}

/** The velocity with which the selected nodes of a solid start. What supports and joints forbid of it is taken away. */
export function initialVelocity({ source, where, velocity, spin, origin }: LaunchOptions): Condition {
  return {
    source,
    where,
    apply(discretization, loading) {
      if (discretization.physics.timeOrder !== 2)
        throw new Error('A starting velocity is for a solid. Start a flow from the end of a path, or from a mode.')
      const [{ mesh }, nodes] = [discretization, discretization.nodes(where)]
      for (const node of nodes) loading.tally.nodes.add(node)
      loading.launches.push((at, rates) => {
        for (const node of nodes) {
          const unknowns = discretization.motionOf([node])
          const place = add(pointOf(mesh, node), vec3([0, 1, 2].map((k) => at[unknowns[k]] ?? 0)))
          const own = add(vec3(valuesAt(velocity, pointOf(mesh, node))), cross(spin, subtract(place, origin)))
          unknowns.forEach((unknown, k) => (rates[unknown] += own[k]))
        }
        for (const frame of framesOf(discretization, nodes)) {
          const turning = frame.parametrization.ratesUnder(
            spin,
            frame.coordinates.map((form) => valueOf(form, at)),
            frame.normal,
          )
          unknownsOf(frame).forEach((unknown, k) => (rates[unknown] += turning[k]))
        }
      })
    },
  }
}

/** Those of the nodes, and of the edges between them that have their own, as in a discrete rod. Each comes once. */
function framesOf(discretization: Discretization, nodes: readonly number[]): Iterable<Frame> {
  const chosen = new Set(nodes)
  const ofEdges = discretization.blocks
    .filter(({ interpolation }) => interpolation.dimension === 1 && interpolation.nodes.length === 2)
    .flatMap((block) =>
      [...block.cells.keys()]
        .filter((element) => nodesOfElement(block, element).every((node) => chosen.has(node)))
        .flatMap((element) => block.frameAt?.(element, [0]) ?? []),
    )
  const frames = [...ofEdges, ...nodes.flatMap((node) => discretization.framesAt(node))]
  return new Map(frames.map((frame) => [keyOf(frame), frame])).values()
}
