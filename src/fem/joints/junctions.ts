import { cellOf, nodeCount, pointOf } from '../../mesh/mesh'
import { dot3, subtract } from '../../mesh/vec3'
import type { Equation } from '../constraints/equation'
import { displacement } from '../dofs/fields'
import { nodesOfElement, type Domain, type ElementBlock } from '../elements/part'
import { SMOOTH, type Frame } from '../frames/frame'
import { quaternion, quaternionFrame } from '../frames/quaternion'
import { Locator, nearestIn } from '../interpolation/locate'
import { rigidLink, turnTogether } from './equations'
import { footEquations, type Foot } from './footprint'
import { displacementAt, incidenceOf, type BlockPoint } from './incidence'

/**
 * Joins elements rigidly where they share a node. Displacements are shared already. Rotations may be stored in several
 * ways there, so one frame leads and the others are tied to it. Supports and moments act on the leading frame.
 */
export class Junctions {
  readonly elementsAt: (node: number) => BlockPoint[]
  private readonly leading = new Map<number, Frame[]>()
  /** The nodes of surface cells, used by their elements or not. */
  private readonly onSurface: Uint8Array
  private surfaces?: Locator

  constructor(
    private readonly domain: Domain,
    private readonly blocks: readonly ElementBlock[],
    private readonly cellLength: number,
  ) {
    const { mesh, dofs } = domain
    this.elementsAt = incidenceOf(mesh, blocks)
    this.onSurface = new Uint8Array(nodeCount(mesh))
    const shared = new Set(dofs.repeated)
    const owners = new Int32Array(nodeCount(mesh)).fill(-1)
    blocks.forEach((block, b) => {
      for (const cell of blocks.length > 1 && !block.isContinuum ? block.cells : []) {
        for (const node of cellOf(mesh, cell)) {
          if (owners[node] >= 0 && owners[node] !== b) shared.add(node)
          owners[node] = b
          if (block.interpolation.dimension === 2) this.onSurface[node] = 1
        }
      }
    })
    const hosts = this.hostsOf(shared)
    for (const node of shared) this.join(node, hosts.get(node))
  }

  /** The frames that lead at a node: one, or none if its elements have no rotations. */
  framesAt(node: number): readonly Frame[] {
    let frames = this.leading.get(node)
    if (!frames) this.leading.set(node, (frames = distinctFrames(this.elementsAt(node))))
    return frames
  }

  /**
   * A node hangs if it lies on a cell whose element does not use it, as the middle of a flat triangle's edge does. The
   * middle of a member is left free: a straight edge would keep it from bending sideways.
   */
  private hostsOf(shared: ReadonlySet<number>): Map<number, BlockPoint> {
    const { mesh } = this.domain
    const nearest = new Map<number, BlockPoint & { readonly gap: number }>()
    const hangsOn = (block: ElementBlock, node: number): boolean => {
      const users = this.elementsAt(node)
      const isMiddle = ({ xi }: BlockPoint): boolean => xi.length === 1 && xi[0] === 0
      return !users.every(isMiddle) && users.every((user) => user.block !== block)
    }
    for (const block of shared.size > 0 ? this.blocks : []) {
      block.cells.forEach((cell, element) => {
        for (const node of cellOf(mesh, cell)) {
          if (!shared.has(node) || !hangsOn(block, node)) continue
          const found = nearestIn(mesh, block, element, pointOf(mesh, node))
          if (found.gap < (nearest.get(node)?.gap ?? Infinity)) nearest.set(node, { ...found, block, element })
        }
      })
    }
    return nearest
  }

  private join(node: number, host?: BlockPoint): void {
    const points = [...this.elementsAt(node), ...(host ? [host] : [])]
    const frames = distinctFrames(points)
    if (frames.length < 2 && !host) return
    const origin = { source: points[0].block.source, node }
    const add = (equations: readonly Equation[]): void => this.domain.constraints.add(origin, equations)
    if (host) add(this.hangingEquations(node, host))
    if (frames.length < 2) return

    const foot = this.footAt(node, points, frames)
    const tied = frames.filter((frame) => frame !== foot?.frame).sort((a, b) => rankOf(b) - rankOf(a))
    // Directors alone, as on a fold, get a whole rotation to be tied to.
    if (tied.length > 1 && !tied[0].parametrization.isComplete) {
      const unknowns = this.domain.dofs.addCopy(quaternion.field, node)
      tied.unshift(quaternionFrame(this.domain.constraints, unknowns, origin, tied[0].stiffness))
    }
    const [lead, ...others] = tied
    for (const other of others) add(turnTogether(lead, other))
    if (foot) {
      const surfaces = this.blocks.filter(({ interpolation }) => interpolation.dimension === 2)
      add(footEquations(this.domain, (this.surfaces ??= new Locator(this.domain.mesh, surfaces)), foot))
    }
    this.leading.set(node, [foot?.frame ?? (isSmooth(frames) ? lead : { ...lead, normal: undefined })])
  }

  private hangingEquations(node: number, host: BlockPoint): Equation[] {
    const { mesh, dofs } = this.domain
    const { block, element, xi } = host
    const { point } = nearestIn(mesh, block, element, pointOf(mesh, node))
    const [to, from] = [dofs.formsAt(displacement, node), displacementAt(dofs, host)]
    return rigidLink(to, from, block.frameAt?.(element, xi), subtract(pointOf(mesh, node), point), this.cellLength)
  }

  /** Given if members meet a smooth surface at this node, and none of them runs along it. */
  private footAt(node: number, points: readonly BlockPoint[], frames: readonly Frame[]): Foot | undefined {
    const members = points.filter(({ block }) => block.sectionAt)
    const base = points.find(({ block }) => block.interpolation.dimension === 2)
    const runsAlong = ({ block, element }: BlockPoint): boolean =>
      nodesOfElement(block, element).every((each) => this.onSurface[each])
    if (!base || members.length === 0 || members.some(runsAlong)) return undefined
    const [{ block, element, xi }] = members
    const own = block.frameAt?.(element, xi)
    const frame = frames.find((each) => own && keyOf(each) === keyOf(own))
    const [section, baseFrame] = [block.sectionAt?.(element, xi), base.block.frameAt?.(base.element, base.xi)]
    const fits = frame && section && baseFrame && isSmooth(frames.filter((each) => each !== frame))
    return fits ? { node, frame, section, base, baseFrame } : undefined
  }
}

/** A frame that is exact and resists every turn leads before one of a surface, and a complete one before a director. */
const rankOf = ({ parametrization, normal }: Frame): number =>
  2 * Number(parametrization === quaternion) + Number(parametrization.isComplete) + Number(!normal)

const isSmooth = (frames: readonly Frame[]): boolean =>
  frames.every(({ normal }) => normal && frames[0].normal && Math.abs(dot3(normal, frames[0].normal)) > SMOOTH)

const keyOf = ({ coordinates }: Frame): string => [...coordinates[0].keys()].join()

/** Elements that share their rotations give one frame. If they form a fold, it has no normal. */
function distinctFrames(points: readonly BlockPoint[]): Frame[] {
  const frames = new Map<string, Frame>()
  for (const { block, element, xi } of points) {
    const frame = block.frameAt?.(element, xi)
    if (!frame) continue
    const known = frames.get(keyOf(frame)) ?? frame
    frames.set(keyOf(frame), isSmooth([known, frame]) ? known : { ...known, normal: undefined })
  }
  return [...frames.values()]
}
