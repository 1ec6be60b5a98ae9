import { nominalPointOf, pointOf } from '../../mesh/mesh'
import { cross, distance, dot3, length3, subtract } from '../../mesh/vec3'
import type { Origin } from '../constraints/handler'
import { displacement } from '../dofs/fields'
import { blendForms } from '../dofs/linear-form'
import { nodesOfElement } from '../elements/part'
import type { Frame } from '../frames/frame'
import { Locator, type Location } from '../interpolation/locate'
import type { Discretization } from '../model/discretization'
import { connectedPieces } from '../model/pieces'
import { rigidLink, turnTogether } from './equations'
import { noSlip } from './hanging-nodes'
import { displacementAt, isMiddleOfMember } from './incidence'
import type { Joint } from './joint'

export interface TieOptions {
  readonly source: string
  readonly where: string
  /** The cells that the nodes may be tied to. */
  readonly to: string
  /** The widest gap that is bridged, or 0 for a share of the cell there. */
  readonly reach: number
}

/** A gap below this share of a cell comes from the way that two meshes follow one shape. */
const NEAR = 0.25
/** The sine of the angle below which two normals are the same. */
const PARALLEL = 0.01

/** Each selected node moves and turns with the nearest point of another element. */
export function tie({ source, where, to, reach }: TieOptions): Joint {
  return {
    source,
    connect(discretization, _, report) {
      const { junctions, dofs } = discretization
      const selected = discretization.nodes(where).filter((node) => !junctions.hosts.has(node))
      const hosts = hostsOf(discretization, selected, to, reach)
      if (hosts.size === 0)
        throw new Error(
          `No other element is within reach of the selected nodes, such as ${dofs.placeOf(selected[0])}. Check where and to, or raise reach.`,
        )
      for (const [node, host] of hosts) {
        const [origin, [member, ...others]] = [{ source, node, isJoint: true }, junctions.elementsAt(node)]
        if (!isSlave(discretization, node, host, hosts)) continue
        const isBetween =
          member &&
          others.length === 0 &&
          isMiddleOfMember(member) &&
          nodesOfElement(member.block, member.element).every((each) => hosts.has(each))
        if (isBetween)
          discretization.constraints.add(origin, noSlip(discretization, node, member, host, discretization.cellLength))
        else tieNode(discretization, origin, host)
      }

      const isShared = (node: number): boolean =>
        junctions
          .elementsAt(node)
          .some(({ block, element }) => nodesOfElement(block, element).some((other) => hosts.has(other)))
      const missed = selected.filter((node) => !isShared(node) && !junctions.isLinked(node))
      if (missed.length === 0) return
      const text = `${missed.length} of the ${selected.length} selected nodes, such as ${dofs.placeOf(missed[0])}, have no other element within reach and stay free. Raise reach, or narrow where.`
      report({ level: 'note', text, source })
    },
  }
}

/** For each node, the nearest point of an element of the other side. */
export function hostsOf(
  discretization: Discretization,
  nodes: readonly number[],
  to: string,
  reach: number,
): Map<number, Location> {
  const { mesh, blocks, junctions } = discretization
  const [locator, isTarget] = [new Locator(mesh, blocks), discretization.cellTest(to)]
  const pieces = connectedPieces(discretization)
  const hosts = new Map<number, Location>()
  for (const node of nodes) {
    const own = pieces.find((piece) => piece.nodes.has(node))?.nodes
    const host = locator.locateNear(nominalPointOf(mesh, node), reach, ({ block, element, gap, span }) => {
      const hostNodes = nodesOfElement(block, element)
      if (!(block.frameAt ?? block.isContinuum) || !isTarget(block.cells[element]) || hostNodes.includes(node))
        return false
      // The rest of the node's own mesh is at least its spacing away, and is never what it is tied to.
      const mayBeOwn =
        own?.has(hostNodes[0]) &&
        junctions.elementsAt(node).some((at) => at.block === block && isTarget(block.cells[at.element]))
      return gap <= (mayBeOwn ? NEAR * spacingAt(discretization, node) : reach || NEAR * span)
    })
    if (host) hosts.set(node, host)
  }
  return hosts
}

/** The distance to the nearest other node of its elements, among those that count. */
function spacingAt(
  { mesh, junctions }: Discretization,
  node: number,
  counts: (other: number) => boolean = () => true,
): number {
  const others = junctions.elementsAt(node).flatMap(({ block, element }) => [...nodesOfElement(block, element)])
  return Math.min(
    ...others
      .filter((other) => other !== node && counts(other))
      .map((other) => distance(pointOf(mesh, node), pointOf(mesh, other))),
  )
}

/** Tying both sides of a seam to each other would lock it. So members follow surfaces, and the finer side the coarser. */
export function isSlave(
  discretization: Discretization,
  node: number,
  host: Location,
  hosts: ReadonlyMap<number, Location>,
): boolean {
  const around = discretization.junctions.elementsAt(node)
  const spacingOf = (each: number): number => spacingAt(discretization, each, (other) => hosts.has(other))
  const opposite = [...nodesOfElement(host.block, host.element)].filter((other) => hosts.has(other))
  if (opposite.length === 0 || around.length === 0) return true
  const [{ block, element }] = around
  const dimensions = block.interpolation.dimension - host.block.interpolation.dimension
  const ratio = spacingOf(node) / Math.min(...opposite.map(spacingOf))
  const byFineness = Math.abs(ratio - 1) > 0.01 ? ratio - 1 : 0
  return (dimensions || byFineness || host.block.cells[host.element] - block.cells[element]) < 0
}

function tieNode(discretization: Discretization, origin: Origin, host: Location): void {
  const { mesh, dofs, constraints, junctions, cellLength } = discretization
  const { node } = origin
  const offset = subtract(pointOf(mesh, node), host.point)
  const [own] = junctions.hasBase(node) ? junctions.framesAt(node) : []
  let frame = host.block.frameAt?.(host.element, host.xi)
  if (!frame) {
    // A solid has no rotations, so the node only moves with its point.
    const [to, from] = [dofs.formsAt(displacement, node), displacementAt(dofs, host)]
    constraints.add(origin, rigidLink(to, from, frame, offset, cellLength))
    return junctions.link(node, nodesOfElement(host.block, host.element)[0])
  }
  const { normal, parametrization } = frame
  const member = junctions.elementsAt(node).find(({ block }) => block.sectionAt)
  const runsAlong =
    member &&
    nodesOfElement(member.block, member.element).every((each) => {
      const rise = normal ? dot3(subtract(pointOf(mesh, each), pointOf(mesh, node)), normal) : 0
      return Math.abs(rise) <= 0.2 * distance(pointOf(mesh, each), pointOf(mesh, node))
    })
  const isSideways = normal && length3(cross(offset, normal)) > 1e-3 * host.span
  // A surface has no spin of its own, so a member that stands on it, or a lever along it, takes that of a patch.
  if (normal && ((member && !runsAlong) || (isSideways && !parametrization.isComplete)))
    frame = junctions.patchFrame(origin, host, member)

  if (!own || frame.parametrization.isComplete) junctions.attach(origin, frame)
  else if (own.parametrization.isComplete) constraints.add(origin, turnTogether(own, frame))
  else tieDirectors(discretization, origin, own, frame)
  constraints.add(
    origin,
    rigidLink(dofs.formsAt(displacement, node), displacementAt(dofs, host), frame, offset, cellLength),
  )
  junctions.link(node, nodesOfElement(host.block, host.element)[0])
}

function tieDirectors({ constraints, junctions }: Discretization, origin: Origin, own: Frame, other: Frame): void {
  const [a = [0, 0, 0] as const, b = a] = [own.normal, other.normal]
  if (length3(cross(a, b)) > PARALLEL) {
    const lead = junctions.newFrame(origin, own.stiffness)
    constraints.add(origin, turnTogether(lead, other))
    return junctions.attach(origin, lead)
  }
  const gaps = blendForms([1, -Math.sign(dot3(a, b))], [own.coordinates, other.coordinates])
  constraints.add(
    origin,
    gaps.map((form) => ({ form })),
  )
}
