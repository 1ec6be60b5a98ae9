import { COMPONENTS } from '../fem/dofs/fields'
import { nodesOfElement } from '../fem/elements/part'
import type { Location } from '../fem/interpolation/locate'
import type { Model } from '../fem/model/model'
import type { StateView } from '../fem/output/reader'
import { cellOf, nominalMesh, pointOf, type Mesh } from '../mesh/mesh'
import { areaOf, cornerPoints } from '../mesh/normals'
import { cornersOf } from '../mesh/shapes'
import { distance, dot3, normalize, subtract, type Vec3 } from '../mesh/vec3'
import { LEAST_OF_NOTE, TOLERANCE, type ProbeFacts } from './compare'
import { reactionSize } from './yardsticks'

/** A probe is on a node if it is within this share of a cell. */
const ON_NODE = 0.05
/** A polygon that stands for a smooth curve turns by less than this at each node. */
const REENTRANT = (225 * Math.PI) / 180
/** A support with less than this share of all reactions only stops a rigid motion. */
const CARRIES = 1e-3

/** Whether theory gives this quantity no finite value at this point. On a rod it always has one. */
export function singularityAt(
  model: Model,
  view: StateView,
  at: Vec3,
  quantity: string,
): ReturnType<ProbeFacts['singularity']> {
  const { discretization, loading } = model
  const locations = discretization.locate(at)
  const [{ point, span, block }] = locations
  const around = [...new Set(locations.flatMap(({ block, element }) => [...nodesOfElement(block, element)]))]
  const [node] = around.toSorted(
    (a, b) => distance(pointOf(discretization.mesh, a), point) - distance(pointOf(discretization.mesh, b), point),
  )
  if (block.interpolation.dimension < 2 || distance(pointOf(discretization.mesh, node), point) > ON_NODE * span)
    return undefined
  const touching = discretization.locate(pointOf(nominalMesh(discretization.mesh), node))

  const component = COMPONENTS.findIndex((name) => name === quantity)
  if (component >= 0) {
    // These grow so slowly that they often serve. A shell's deflection under a force across it is finite.
    const unknown = discretization.unknownOf(node, component % 3)
    const normal = normalize(
      areaOf(cornerPoints(discretization.mesh, cellOf(discretization.mesh, block.cells[locations[0].element]))),
    )
    const inPlane = (): boolean =>
      (block.isContinuum || Math.abs(normal[component]) < 0.5) &&
      (loading.scaled[unknown] !== 0 || loading.constant[unknown] !== 0)
    const loaded = loading.pointLoaded.has(node) && (component < 3 ? inPlane() : loading.moments.has(node))
    return loaded ? { cause: 'a point load', tolerance: TOLERANCE } : undefined
  }
  const neighbours = [...new Set(touching.flatMap(({ block, element }) => [...nodesOfElement(block, element)]))].filter(
    (other) => other !== node,
  )
  const causes: readonly (readonly [string, boolean])[] = [
    ['a point load', loading.pointLoaded.has(node)],
    ['a point support', isPointSupport(model, view, node, neighbours)],
    ['a jump in the velocity', jumps(model, node, neighbours)],
    ['a re-entrant corner', discretization.dimension === 2 && isReentrant(discretization.mesh, node, touching)],
  ]
  const [cause] = causes.find(([, applies]) => applies) ?? []
  return cause === undefined ? undefined : { cause, tolerance: LEAST_OF_NOTE }
}

function isPointSupport(model: Model, view: StateView, node: number, neighbours: readonly number[]): boolean {
  const { discretization, loading } = model
  return [0, 1, 2].some(
    (c) =>
      loading.holds(node, c) &&
      !neighbours.some((other) => loading.supports(other, c)) &&
      Math.abs(view.reactions()[discretization.unknownOf(node, c)]) > CARRIES * reactionSize(model, view),
  )
}

/** Whether the next node is driven at most of the full speed, where this one is a wall. */
function jumps({ loading }: Model, node: number, neighbours: readonly number[]): boolean {
  const speedAt = (at: number): number => Math.hypot(...loading.translations.at(at).map(({ value }) => value))
  const speeds = neighbours.map(speedAt).filter((speed) => speed > 0)
  // A profile that falls to zero at the wall is half as fast at the middle of the first cell as at its end.
  return (
    loading.translations.at(node).some(({ prevails }) => prevails) &&
    speeds.length > 0 &&
    Math.min(...speeds) > 0.9 * Math.max(...speeds)
  )
}

/** Whether the node is on the boundary, and its cells span well over a straight angle. */
function isReentrant(mesh: Mesh, node: number, touching: readonly Location[]): boolean {
  const open = new Set<number>()
  let angle = 0
  for (const cell of new Set(touching.map(({ block, element }) => block.cells[element]))) {
    const corners = cornersOf(cellOf(mesh, cell))
    const k = corners.indexOf(node)
    if (k < 0) return false
    const ends = [corners[(k + 1) % corners.length], corners[(k + corners.length - 1) % corners.length]]
    const [a, b] = ends.map((end) => normalize(subtract(pointOf(mesh, end), pointOf(mesh, node))))
    angle += Math.acos(dot3(a, b))
    for (const end of ends) if (!open.delete(end)) open.add(end)
  }
  return open.size === 2 && angle > REENTRANT
}
