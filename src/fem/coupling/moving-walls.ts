import type { Mesh } from '../../mesh/mesh'
import { dot3 } from '../../mesh/vec3'
import { MatrixTerm } from '../assembly/matrix-term'
import { RateTerm } from '../assembly/rate-term'
import type { Enclosure, Term, Values } from '../assembly/term'
import type { DirichletSet } from '../constraints/dirichlet'
import { displacement, velocity } from '../dofs/fields'
import { formOf } from '../dofs/linear-form'
import type { Domain, ElementBlock } from '../elements/part'
import type { Location } from '../interpolation/locate'
import type { Junctions } from '../joints/junctions'
import { outerSides } from '../model/outer-sides'
import type { Reader } from '../output/reader'
import type { Coupling, Mounted, MountOptions } from './coupling'
import { enclose } from './enclosures'
import { checkInterface } from './interface'
import { isMovingFluid, type MovingFluid } from './moving-fluid'
import { fixedPointReader, wallForce } from './readers'
import { coordinateRecipe, solidInertia } from './wall-inertia'

/** The stiffness of the mesh, in units of viscosity over time. It only has to be large enough for good pivots. */
const MESH_STIFFNESS = 1e5

export class MovingWalls implements Coupling {
  readonly fluids: readonly MovingFluid[]
  readonly solids: readonly ElementBlock[]
  readonly mounts: Mounted[] = []
  readonly carried: Set<number>
  readonly terms: Term[] = []
  readonly inertia: RateTerm[] = []
  time = 1
  enclosures: readonly Enclosure[] = []
  unsteady?: string
  private length = 1
  wetted: ReadonlySet<number> = new Set()
  private boundary?: ReadonlySet<number>
  private readonly mesh: Mesh

  constructor(
    private readonly domain: Domain,
    blocks: readonly ElementBlock[],
  ) {
    this.mesh = domain.mesh
    this.fluids = blocks.filter(isMovingFluid)
    this.solids = blocks.filter((block) => !isMovingFluid(block))
    checkInterface(this.mesh, this.fluids, this.solids)
    this.carried = new Set(this.solids.flatMap(({ nodes }) => [...nodes]))
  }

  mount(options: MountOptions, selected: readonly number[]): void {
    const [{ dofs }, nodes] = [this.domain, new Set(selected)]
    const boundary = this.boundaryOf([...this.fluids, ...this.solids])
    if (!selected.some((node) => boundary.has(node)))
      throw new Error(`"${options.where}" selects nothing of the boundary. Select a wall, such as the rim of a hole.`)
    for (const other of this.mounts) {
      const shared = selected.filter((node) => other.nodes.has(node))
      if (
        shared.length > 0 &&
        (shared.length < Math.max(nodes.size, other.nodes.size) ||
          Math.abs(dot3(other.direction, options.direction)) > 1e-6)
      )
        throw new Error(
          `"${other.source}" also moves ${dofs.placeOf(shared[0])}. Two mounts on one wall need the same selection, and directions at right angles.`,
        )
    }
    const [unknown, rate] = [displacement, velocity].map((field) =>
      dofs.addOne(field, selected[0], Number(Math.abs(options.direction[1]) > 0.7)),
    )
    this.mounts.push({ ...options, nodes, unknown, rate })
    for (const node of nodes) this.carried.add(node)
  }

  close(length: number): void {
    const { fluids, carried, mounts, domain } = this
    const [{ dofs, constraints }, [{ viscosity, mass, source }]] = [domain, fluids]
    this.length = length
    this.time = (mass * length ** 2) / viscosity || 1
    dofs.stretch(displacement, this.time)
    const wetted = (this.wetted = new Set(
      fluids.flatMap(({ nodes }) => [...nodes].filter((node) => carried.has(node))),
    ))
    for (const fluid of fluids)
      this.inertia.push(...fluid.follow({ wetted, length, stiffness: (MESH_STIFFNESS * viscosity) / this.time }))
    for (const node of this.boundaryOf(fluids))
      if (!carried.has(node))
        constraints.add(
          { source, node, grounded: true },
          dofs.formsAt(displacement, node).map((form) => ({ form })),
        )

    const [shifts, rates] = [displacement, velocity].map((field) => dofs.add([field], [...carried], 2))
    const coordinates = [
      ...Array.from(shifts, (unknown, k) => ({ unknown, rate: rates[k], stiffness: 0, mass: 0, damping: 0 })),
      ...mounts,
    ]
    const unknowns = coordinates.map(({ unknown, rate }) => [unknown, rate])
    this.terms.push(
      new MatrixTerm(
        2,
        Int32Array.from(unknowns.flat()),
        Float64Array.from(coordinates.flatMap(({ stiffness }) => [stiffness, 0, 0, viscosity])),
      ),
    )
    this.inertia.push(
      new RateTerm(
        coordinateRecipe(),
        coordinates.map((each, k) => ({ unknowns: unknowns[k], constants: [each.mass, each.damping, viscosity] })),
      ),
      ...this.solids.map((block) => solidInertia(block, dofs)),
    )
    for (const node of new Set(mounts.flatMap(({ nodes }) => [...nodes]))) {
      const own = mounts.filter(({ nodes }) => nodes.has(node))
      for (const c of [0, 1]) {
        const dependent = dofs.find(displacement, node, c)
        const form = new Map([
          ...formOf(dependent),
          ...own.flatMap(({ unknown, direction }) => (direction[c] ? [[unknown, -direction[c]] as const] : [])),
        ])
        constraints.rows.push({ form, dependent, origin: { source: own[0].source, node } })
      }
    }
  }

  enclose(junctions: Junctions, supports: DirichletSet): void {
    const { domain, fluids, wetted, mounts, time, length } = this
    const { terms, rigid, isFilled } = enclose({ ...domain, junctions }, supports, {
      fluids,
      wetted,
      mounts,
      time,
      length,
    })
    this.terms.push(...terms)
    this.enclosures = rigid
    if (isFilled)
      this.unsteady =
        'The fluid has no outlet and is being filled or drained, so it has no steady state. Follow it with analysis.transient, or give it an outlet.'
  }

  masses(): [ofVelocities: Float64Array, ofDisplacements: Float64Array] {
    const { dofs } = this.domain
    const [ofVelocities, ofDisplacements] = [new Float64Array(dofs.count), new Float64Array(dofs.count)]
    for (const block of [...this.fluids, ...this.solids]) {
      const [{ width, eachMatrix }, { nodes }] = [block.inertia(), block]
      eachMatrix((element, matrix) => {
        for (let k = 0; k < width; k++) {
          const node = nodes[(element * width + k) >> 1]
          ofVelocities[dofs.find(velocity, node, k % 2)] += matrix[k * (width + 1)]
          ofDisplacements[dofs.find(displacement, node, k % 2)] += matrix[k * (width + 1)]
        }
      })
    }
    for (const { unknown, rate, mass } of this.mounts) ofDisplacements[unknown] = ofVelocities[rate] = mass
    return [ofVelocities, ofDisplacements]
  }

  accelerations(rates: Float64Array): Float64Array {
    const [{ dofs }, accelerations] = [this.domain, new Float64Array(rates.length)]
    for (const node of this.carried)
      for (const c of [0, 1]) accelerations[dofs.find(displacement, node, c)] = rates[dofs.find(velocity, node, c)]
    return accelerations
  }

  fold(at: Values, share: number): string | undefined {
    const [node] = this.fluids.flatMap((fluid) => fluid.foldedNode(at, share) ?? [])
    if (node === undefined) return undefined
    return `the mesh of the fluid folds at ${this.domain.dofs.placeOf(node)}, since it cannot follow the wall that far. Stiffen the structure, slow the flow, or leave more room and larger cells there.`
  }

  forceOn(nodes: readonly number[], component: number): Reader {
    return wallForce(this.fluids, this.domain.dofs, new Set(nodes.filter((node) => this.wetted.has(node))), component)
  }

  readerAt(locations: readonly Location[], read: (locations: readonly Location[]) => Reader): Reader {
    return fixedPointReader(this.domain, this.fluids, (this.boundary ??= this.boundaryOf(this.fluids)), locations, read)
  }

  private boundaryOf(blocks: readonly ElementBlock[]): Set<number> {
    return new Set(
      outerSides(this.mesh, blocks, () => true).flatMap(({ elements }) => elements.flatMap((side) => Array.from(side))),
    )
  }
}
