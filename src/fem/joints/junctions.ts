import { cellOf, nodeCount } from '../../mesh/mesh'
import { cross, perpendicular, times } from '../../mesh/vec3'
import type { Equation } from '../constraints/equation'
import type { Origin } from '../constraints/handler'
import { nodesOfElement, type Domain, type ElementBlock } from '../elements/part'
import type { Frame } from '../frames/frame'
import { quaternion, quaternionFrame } from '../frames/quaternion'
import { Locator } from '../interpolation/locate'
import { distinctFrames, isSmooth, keyOf, rankOf } from './distinct-frames'
import { turnTogether } from './equations'
import { footEquations, type Foot } from './footprint'
import { hangingEquations, hostsOf, noSlip } from './hanging-nodes'
import { incidenceOf, isMiddleOfMember, type BlockPoint } from './incidence'

/** A factor times one of the six `COMPONENTS` of a node's motion. */
export interface MotionTerm {
  readonly node: number
  readonly component: number
  readonly factor: number
}

/**
 * Joins elements rigidly where they share a node. Displacements are shared already. Rotations may be stored in several
 * ways there, so one frame leads and the others are tied to it. Supports and moments act on the leading frame.
 */
export class Junctions {
  readonly elementsAt: (node: number) => BlockPoint[]
  /** Pairs of nodes that joints connect. */
  readonly links: (readonly [number, number])[] = []
  /** Sums that equations keep at zero. Unlike other joints, they may resist a rigid motion. */
  readonly restraints: (readonly MotionTerm[])[] = []
  private readonly linked = new Set<number>()
  /** By node: the frame that leads all that no hinge has released there. */
  private readonly bases = new Map<number, Frame | undefined>()
  /** The nodes of surface cells, used by their elements or not. */
  private readonly onSurface: Uint8Array
  /** The element that each hanging node lies on. */
  readonly hosts: ReadonlyMap<number, BlockPoint>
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
    const hosts = [...hostsOf(mesh, blocks, shared, this.elementsAt)]
    const isMiddle = (node: number): boolean => this.elementsAt(node).every(isMiddleOfMember)
    this.hosts = new Map(hosts.filter(([node]) => !isMiddle(node)))
    for (const [node, host] of hosts.filter(([node]) => isMiddle(node))) {
      const [member] = this.elementsAt(node)
      if (this.runsAlongSurface(member.block, member.element))
        domain.constraints.add({ source: member.block.source, node }, noSlip(domain, node, member, host, cellLength))
    }
    for (const node of shared) this.join(node, this.hosts.get(node))
  }

  /** The frames that supports and moments act on. There are several only where a hinge has released all that meets. */
  framesAt(node: number): readonly Frame[] {
    const base = this.baseAt(node)
    return base ? [base] : this.releasedAt(node)
  }

  hasBase(node: number): boolean {
    return this.baseAt(node) !== undefined
  }

  /** The frames of the released ends at a node, of all cells or of some. */
  releasedAt(node: number, cells?: ReadonlySet<number>): Frame[] {
    const counts = ({ block, element }: BlockPoint): boolean => cells?.has(block.cells[element]) ?? true
    return distinctFrames(this.elementsAt(node).filter((point) => this.isReleased(node, point) && counts(point)))
  }

  /** A frame that turns as the base does, and about every axis. On a smooth surface that is the frame of a patch. */
  carrierAt(origin: Origin): Frame {
    const [[base], around] = [this.framesAt(origin.node), this.elementsAt(origin.node)]
    const surface = this.hosts.get(origin.node) ?? around.find(({ block }) => block.interpolation.dimension === 2)
    return base.normal && surface
      ? this.patchFrame(
          origin,
          surface,
          around.find(({ block }) => block.sectionAt),
        )
      : base
  }

  /** A new frame that turns with the patch of a surface under a member, or else with a small one. */
  patchFrame(origin: Origin, base: BlockPoint, member?: BlockPoint): Frame {
    const baseFrame = base.block.frameAt?.(base.element, base.xi)
    if (!baseFrame?.normal) throw new Error('These elements have no rotations to join. Select a shell or a rod.')
    const across = times(perpendicular(baseFrame.normal), this.cellLength / 4)
    const section = member?.block.sectionAt?.(member.element, member.xi) ?? [across, cross(baseFrame.normal, across)]
    const frame = this.newFrame(origin, baseFrame.stiffness)
    this.domain.constraints.add(
      origin,
      footEquations(this.domain, this.surfaceLocator, { frame, section, base, baseFrame }),
    )
    return frame
  }

  newFrame(origin: Origin, stiffness: number): Frame {
    const { dofs, constraints } = this.domain
    return quaternionFrame(constraints, dofs.addCopy(quaternion.field, origin.node), origin, stiffness)
  }

  /** Makes all that is not released at a node turn with a complete frame. If nothing is, the frame stands in. */
  attach(origin: Origin, frame: Frame): void {
    const base = this.baseAt(origin.node)
    if (base) this.domain.constraints.add(origin, turnTogether(frame, base))
    const isPlain = frame.coordinates.every((form) => form.size === 1 && [...form.values()][0] === 1)
    if (isPlain && (!base || (base.normal && !frame.normal))) this.bases.set(origin.node, frame)
  }

  link(node: number, other: number): void {
    this.links.push([node, other])
    this.linked.add(node).add(other)
  }

  restrain(terms: readonly MotionTerm[]): void {
    this.restraints.push(terms)
    for (const { node } of terms) this.link(node, terms[0].node)
  }

  runsAlongSurface(block: ElementBlock, element: number): boolean {
    return nodesOfElement(block, element).every((node) => this.onSurface[node])
  }

  isLinked(node: number): boolean {
    return this.linked.has(node)
  }

  /** Roughly the moment per radian with which the elements at a node resist. */
  stiffnessAt(node: number): number {
    const [point] = [
      ...this.elementsAt(node),
      { block: this.blocks[0], element: 0, xi: this.blocks[0].interpolation.nodes[0] },
    ]
    const { block, element, xi } = point
    return block.frameAt?.(element, xi).stiffness ?? (block.nodalStiffness ?? 1) * this.cellLength ** 2
  }

  private baseAt(node: number): Frame | undefined {
    if (!this.bases.has(node))
      this.bases.set(node, distinctFrames(this.elementsAt(node).filter((point) => !this.isReleased(node, point))).at(0))
    return this.bases.get(node)
  }

  private isReleased(node: number, { block, element }: BlockPoint): boolean {
    return this.domain.releases?.(node, block.cells[element]) ?? false
  }

  private get surfaceLocator(): Locator {
    const surfaces = this.blocks.filter(({ interpolation }) => interpolation.dimension === 2)
    return (this.surfaces ??= new Locator(this.domain.mesh, surfaces))
  }

  private join(node: number, host?: BlockPoint): void {
    const points = [...this.elementsAt(node).filter((point) => !this.isReleased(node, point)), ...(host ? [host] : [])]
    const frames = distinctFrames(points)
    if (frames.length < 2 && !host) return
    const origin = { source: points[0].block.source, node }
    const add = (equations: readonly Equation[]): void => this.domain.constraints.add(origin, equations)
    if (host) add(hangingEquations(this.domain, node, host, this.cellLength))
    if (frames.length < 2) return

    const foot = this.footAt(points, frames)
    const tied = frames.filter((frame) => frame !== foot?.frame).sort((a, b) => rankOf(b) - rankOf(a))
    // Directors alone, as on a fold, get a whole rotation to be tied to.
    if (tied.length > 1 && !tied[0].parametrization.isComplete) tied.unshift(this.newFrame(origin, tied[0].stiffness))
    const [lead, ...others] = tied
    for (const other of others) add(turnTogether(lead, other))
    if (foot) add(footEquations(this.domain, this.surfaceLocator, foot))
    this.bases.set(node, foot?.frame ?? (isSmooth(frames) ? lead : { ...lead, normal: undefined }))
  }

  /** Given if members meet a smooth surface at this node, and none of them runs along it. */
  private footAt(points: readonly BlockPoint[], frames: readonly Frame[]): Foot | undefined {
    const members = points.filter(({ block }) => block.sectionAt)
    const base = points.find(({ block }) => block.interpolation.dimension === 2)
    if (!base || members.length === 0 || members.some(({ block, element }) => this.runsAlongSurface(block, element)))
      return undefined
    const [{ block, element, xi }] = members
    const own = block.frameAt?.(element, xi)
    const frame = frames.find((each) => own && keyOf(each) === keyOf(own))
    const [section, baseFrame] = [block.sectionAt?.(element, xi), base.block.frameAt?.(base.element, base.xi)]
    const fits = frame && section && baseFrame && isSmooth(frames.filter((each) => each !== frame))
    return fits ? { frame, section, base, baseFrame } : undefined
  }
}
