import { boundaryOf } from '../../mesh/boundary'
import { pointOf, type Mesh } from '../../mesh/mesh'
import { formatPoint, type Vec3 } from '../../mesh/vec3'
import type { Condition } from '../model/condition'
import { FLUID } from '../model/physics'

export type SpatialFunction = (x: number, y: number, z: number) => number

/** No slip. */
export function wall(source: string, where: string): Condition {
  return {
    source,
    where,
    prevails: true,
    apply(discretization, loading) {
      discretization.require(FLUID, 'A wall')
      // A mount is a wall too, and the one that counts.
      const nodes = discretization
        .nodes(where)
        .filter((node) => !discretization.coupling?.mounts.some((mount) => mount.nodes.has(node)))
      if (cutsCorner(discretization.mesh, nodes))
        loading.warn(
          `This wall takes in nodes inside the fluid, across its corners. If it is no baffle, select "boundary and (${where})".`,
        )
      for (const node of nodes) {
        for (let component = 0; component < 3; component++)
          loading.prescribe(node, component, { value: 0, source, prevails: true })
      }
    },
  }
}

/** A node set of a file also takes the nodes that were added between its own, even on an edge through the fluid. */
function cutsCorner(mesh: Mesh, nodes: readonly number[]): boolean {
  const { parents } = mesh
  if (!parents?.size) return false
  const boundary = new Set(boundaryOf(mesh))
  const inside = nodes.filter((node) => !boundary.has(node))
  const isChord = (node: number): boolean => parents.get(node)?.every((end) => boundary.has(end)) ?? false
  return inside.some(isChord) && inside.every((node) => parents.has(node))
}

/** Prescribes λ times a velocity, except on walls. */
export function velocity(source: string, where: string, components: readonly SpatialFunction[]): Condition {
  return {
    source,
    where,
    apply(discretization, loading) {
      discretization.require(FLUID, 'A velocity')
      const isOnWall = (node: number): boolean =>
        discretization.coupling?.carried.has(node) || loading.translations.at(node).some(({ prevails }) => prevails)
      const nodes = discretization.nodes(where).filter((node) => !isOnWall(node))
      if (nodes.length === 0)
        loading.warn(
          'Every selected node is on a wall, which prevails, so this velocity does nothing. Narrow the wall.',
        )
      const velocities = nodes.map((node) => valuesAt(components, pointOf(discretization.mesh, node)))
      const slack = 1e-9 * velocities.reduce((most, values) => Math.max(most, Math.hypot(...values)), 0)
      nodes.forEach((node, k) => {
        if (Math.abs(velocities[k][2]) > slack && discretization.unknownOf(node, 2) < 0) {
          throw new Error('A plane flow has no velocity along z. Make the third formula 0.')
        }
        velocities[k].forEach((value, component) => loading.prescribe(node, component, { value, source, slack }))
      })
    },
  }
}

export function valuesAt(fields: readonly SpatialFunction[], point: Vec3): number[] {
  const values = fields.map((field) => field(...point))
  if (values.every(Number.isFinite)) return values
  throw new Error(`The formulas have no finite value at ${formatPoint(point)}.`)
}
