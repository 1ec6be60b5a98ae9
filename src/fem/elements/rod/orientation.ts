import { cellOf, type Mesh } from '../../../mesh/mesh'
import { cross, dot3, length3, normalize, perpendicular, subtract, times, type Vec3 } from '../../../mesh/vec3'
import { directionAt, membersOf } from '../members'

export interface Orientation {
  /** Roughly the direction of the section's axis 1 where a member starts. From there it is carried along without twist. */
  readonly axis: Vec3
  /** If this is given, axis 2 is everywhere as near to it as it can be. `axis` then serves the members that run along it. */
  readonly up?: Vec3
  /** Whether axis 1 is everywhere as near to `axis` as it can be. */
  readonly isProjected?: boolean
}

/** A column that leans by less than this, as one with an imperfection does, counts as running along `up`. */
const PLUMB = Math.sin((2 * Math.PI) / 180)

/** The unit vector normal to the tangent that is nearest to `wanted`, unless they are parallel. */
function nearest(wanted: Vec3 | undefined, tangent: Vec3): Vec3 | undefined {
  if (!wanted) return undefined
  const rest = subtract(wanted, times(tangent, dot3(wanted, tangent)))
  return length3(rest) > 1e-6 * length3(wanted) ? normalize(rest) : undefined
}

export const across = (wanted: Vec3, tangent: Vec3): Vec3 => nearest(wanted, tangent) ?? perpendicular(tangent)

/** The section's axis 1 at the middle of each cell. */
export function firstAxes(mesh: Mesh, cells: readonly number[], { axis, up, isProjected }: Orientation): Vec3[] {
  const [axes, reached] = [new Map<number, Vec3>(), new Map<number, Vec3>()]
  const levelAt = (cell: number): Vec3 | undefined => {
    const level = up && cross(normalize(up), directionAt(mesh, cell, 0))
    return level && length3(level) > PLUMB ? normalize(level) : undefined
  }
  for (const member of membersOf(mesh, cells)) {
    let carried = member.map(levelAt).find(Boolean)
    for (const cell of member) {
      const [tangent, [start, , end]] = [directionAt(mesh, cell, 0), cellOf(mesh, cell)]
      let level = levelAt(cell)
      // A curved member that passes through the vertical does not turn over.
      if (level && carried && dot3(level, carried) < 0 && isCurved(mesh, cell)) level = times(level, -1)
      carried =
        level ??
        nearest(isProjected ? axis : undefined, tangent) ??
        nearest(carried ?? axis, tangent) ??
        nearest(up ? undefined : reached.get(start), tangent) ??
        perpendicular(tangent)
      axes.set(cell, carried)
      reached.set(end, carried)
    }
  }
  return cells.map((cell) => axes.get(cell) ?? axis)
}

export const isCurved = (mesh: Mesh, cell: number): boolean =>
  length3(cross(directionAt(mesh, cell, -1), directionAt(mesh, cell, 1))) > 1e-9

/** The first cell of a member of a frame that starts along `axis`, so that `axis` says nothing about its section. */
export function unorientedCell(mesh: Mesh, cells: readonly number[], { axis, up }: Orientation): number | undefined {
  const members = up ? [] : membersOf(mesh, cells)
  if (members.length < 2) return undefined
  return members.map(([first]) => first).find((cell) => !nearest(axis, directionAt(mesh, cell, 0)))
}
