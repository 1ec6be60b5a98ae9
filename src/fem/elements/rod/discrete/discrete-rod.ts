import { cellOf, pointOf } from '../../../../mesh/mesh'
import { add, distance, length3, normalize, subtract, times, vec3, type Vec3 } from '../../../../mesh/vec3'
import { MaterialPoints, type Heating } from '../../../assembly/material-points'
import { MaterialTerm, type MaterialPoint } from '../../../assembly/material-term'
import { addProduct, pushStress } from '../../../assembly/point-transform'
import { TapedTerm } from '../../../assembly/taped-term'
import type { LinearTerm, Term, Values } from '../../../assembly/term'
import { constraintForce, displacement } from '../../../dofs/fields'
import { formOf } from '../../../dofs/linear-form'
import type { Frame } from '../../../frames/frame'
import { meanFrame } from '../../../frames/mean-frame'
import { quaternionAt } from '../../../frames/nodal-quaternion'
import { quaternion, quaternionFrame } from '../../../frames/quaternion'
import { lagrange } from '../../../interpolation/interpolation'
import { LARGEST_STRAIN } from '../../../materials/law'
import {
  nodalQuantities,
  type Drawing,
  type ElementPoint,
  type Quantities,
  type Reader,
  type StateView,
} from '../../../output/reader'
import { rotationQuantities } from '../../../output/rotation'
import type { Domain, ElementBlock, LawTerm, Part } from '../../part'
import { rodPart, type RodOptions } from '../rod'
import { expansionOf, lawOf, readingsOf, type RodSection, type SectionField } from '../section'
import { Tubes } from '../tubes'
import { unfeltForces } from '../yielding'
import { Edges, SHARPEST_HINGE, sideOf } from './edges'
import { drawnStrains, sectionAxesIn, uniformRestShape, type RestShape } from './rest-shape'
import { constantsOf, HALF_EDGES, inextensible, prestressRecipe, unshearable } from './strains'

export interface DiscreteRodOptions extends RodOptions {
  readonly inextensible: boolean
  /** Whether the frame at a free end is that of the whole edge there. */
  readonly rigidEnds: boolean
  /** It holds on the mesh that it was found for, and not on the coarser ones that a model makes its selections on. */
  readonly rest?: RestShape
}

/** The twist of a hinge has no value beyond a whole turn. */
const LARGEST_TWIST = 1.75 * Math.PI

export function discreteRodPart(options: DiscreteRodOptions): Part {
  const part = rodPart(options)
  return {
    ...part,
    discretize(domain, cells) {
      // Selections are made before members are halved, and must find the middle nodes that will be vertices.
      const halved = cells.length === part.cells.length ? cells.filter((_, k) => part.halvings?.[k]) : []
      const middles = halved.map((cell) => cellOf(domain.mesh, cell)[1])
      if (middles.length > 0) domain.dofs.add([displacement], middles)
      return new DiscreteRod(options, domain, cells)
    },
  }
}

/** An element is one edge. The middle node of its cell has no displacement. */
export class DiscreteRod implements ElementBlock {
  readonly interpolation = lagrange(1, 1)
  readonly source: string
  readonly nodes: Int32Array
  readonly cells: Int32Array
  readonly section: RodSection
  readonly mass: number
  readonly radius: number
  readonly offset: Vec3 = [0, 0, 0]
  readonly largestStrain = LARGEST_STRAIN
  readonly terms: readonly Term[]
  readonly materials: readonly LawTerm[]
  readonly loads: readonly Term[]
  readonly quantities: Quantities
  readonly edges: Edges
  readonly rest: RestShape
  /** Four for each of the frames that `edges` numbers. */
  readonly frameUnknowns: Int32Array
  /** Three for each half edge. */
  private readonly vertexUnknowns: Int32Array
  /** By edge: the first of its multipliers, which are the two shear forces and perhaps the axial force. */
  private readonly multipliers: Int32Array
  /** Its elements are the half edges. */
  private readonly halves: MaterialTerm

  constructor(
    readonly options: DiscreteRodOptions,
    private readonly domain: Domain,
    cells: readonly number[],
  ) {
    const { source, section, naturalCurvature, prestress = 0, rest } = options
    const edges = (this.edges = new Edges(domain, cells, options))
    this.source = source
    this.nodes = edges.nodes
    this.cells = Int32Array.from(cells)
    this.section = section
    this.mass = section.mass
    this.radius = Math.min(...section.profile.half)
    this.rest =
      rest?.lengths.length === edges.count
        ? rest
        : uniformRestShape(edges, prestress / section.stretching[2], naturalCurvature)

    this.vertexUnknowns = new Int32Array(6 * edges.count)
    this.frameUnknowns = new Int32Array(4 * edges.frameCount).fill(-1)
    this.multipliers = this.cells.map((_, edge) => this.addUnknowns(edge))

    const stretches = !options.inextensible
    const width = stretches ? 14 : 8
    const unknowns = new Int32Array(2 * width * edges.count)
    edges.beyond.forEach((other, half) => {
      if (stretches) unknowns.set(this.endsOf(half >> 1), width * half)
      unknowns.set(this.turnOf(half >> 1), width * (half + 1) - 8)
      unknowns.set(this.turnOf(other), width * (half + 1) - 4)
    })
    const halves = (this.halves = new MaterialTerm({
      points: new MaterialPoints(lawOf(section), 2 * edges.count, domain.dofs, expansionOf(section)),
      statement: stretches ? HALF_EDGES.stretchable : HALF_EDGES.inextensible,
      unknowns,
      cells: edges.nodes.map((_, half) => cells[half >> 1]),
      constantsOf: (half) => this.constantsOf(half),
      pointsOf: (half) => [this.materialPoint(half)],
      placesOf: (half) => [
        add(pointOf(domain.mesh, this.nodes[half]), times(this.chordOf(half >> 1), -sideOf(half) / 4)),
      ],
    }))
    this.terms = stretches ? [halves] : [halves, this.fixedLengths()]
    this.materials = [halves]
    const prestressed = (half: number): number[] =>
      pushStress(this.materialPoint(half), this.drawnStress(half), this.constantsOf(half))
    this.loads =
      rest || naturalCurvature || prestress ? [new TapedTerm(prestressRecipe(stretches), unknowns, prestressed)] : []

    const resultants = readingsOf(section).map(([name, of]) => [
      name,
      ({ element, xi }: ElementPoint): Reader => ({
        read: (view) => {
          const { resultants, nearest } = this.resultantsIn(element, view)(xi[0])
          return of(resultants, section.profile, nearest)
        },
      }),
    ])
    this.quantities = {
      ...nodalQuantities(this, domain.dofs, displacement),
      ...rotationQuantities((spot, view) => this.rotationVector(spot, view)),
      ...Object.fromEntries(resultants),
    }
  }

  /** Per unit length, about the tangent. */
  get polarInertia(): number {
    const { mass, stretching, bending } = this.section
    return (mass * (bending[0] + bending[1])) / stretching[2]
  }

  /**
   * The mass is lumped at the vertices. A frame has the section's polar inertia J about every axis, which is exact for
   * twist, and as negligible in bending as the true one. Its energy is then 2 J |ṗ|², so the matrix is constant.
   */
  inertia(): LinearTerm {
    const { edges, mass, polarInertia } = this
    const masses = new Float64Array(this.vertexUnknowns.length + this.frameUnknowns.length)
    const ofFrames = masses.subarray(this.vertexUnknowns.length)
    edges.beyond.forEach((other, half) => {
      const length = edges.lengths[half >> 1] / 2
      masses.fill(mass * length, 3 * half, 3 * half + 3)
      for (const frame of [half >> 1, other < edges.count ? half >> 1 : other])
        for (let c = 0; c < 4; c++) ofFrames[4 * frame + c] += 2 * polarInertia * length
    })
    return {
      width: 1,
      unknowns: Int32Array.from([...this.vertexUnknowns, ...this.frameUnknowns]),
      eachMatrix: (take) => masses.forEach((_, k) => take(k, masses.subarray(k, k + 1))),
    }
  }

  frameAt(edge: number, [xi]: readonly number[]): Frame {
    const frames = Math.abs(xi) < 1 - 1e-9 ? [edge] : this.edges.framesOfVertex(2 * edge + Number(xi > 0))
    const parts = frames.map((frame) => ({
      parametrization: quaternion,
      coordinates: Array.from(this.turnOf(frame), formOf),
      stiffness: this.turningStiffness(edge),
    }))
    return parts.length === 1 ? parts[0] : { ...meanFrame([0.5, 0.5], (k) => parts[k]), parts }
  }

  /** The rectangle has the section's radii of gyration. */
  sectionAt(edge: number, [xi]: readonly number[]): Vec3[] {
    const [{ stretching, bending }, axes] = [this.section, this.axesAt(edge, xi)]
    return [0, 1].map((a) => times(axes[a], Math.sqrt((3 * bending[1 - a]) / stretching[2])))
  }

  axesAt(edge: number, xi: number): Vec3[] {
    return this.edges.curve.axesAt(edge, xi)
  }

  drawing(): Drawing {
    return new Tubes(this.domain.mesh, this)
  }

  /** u, then π. The rotation passes from that of the edge at its middle to that halfway through each hinge. */
  motionAt(edge: number, xi: number, values: Values, linearized: boolean = false): number[] {
    const [ends, half] = [this.endsOf(edge), 2 * edge + Number(xi > 0)]
    const u = [0, 1, 2].map((c) => ((1 - xi) * values[ends[c]] + (1 + xi) * values[ends[3 + c]]) / 2)
    const [own, other] = [edge, this.edges.beyond[half]].map((frame) => this.rotationOf(frame, values))
    const share = Math.abs(xi) / (this.edges.partners[half] < 0 ? 1 : 2)
    const p = own.map((value, c) => value + share * (other[c] - value))
    // Between two unit quaternions the blend is short. Those of a mode are not unit ones, and are left so.
    const [size, ofOwn] = [Math.hypot(...p), (1 - share) * Math.hypot(...own) + share * Math.hypot(...other)]
    return [...u, ...p.map((value, c) => (linearized ? value : (value * ofOwn) / size) - Number(c === 0))]
  }

  /** The forces are constant along an edge, and the moments pass from one hinge's to the other's. */
  resultantsIn(edge: number, { values, linearized }: Omit<StateView, 'reactions'>): SectionField {
    const halves = [2 * edge, 2 * edge + 1]
    const points = halves.map((half) => this.halves.read(half, values, linearized).points[0])
    const [start, end] = halves.map((half, k) =>
      this.drawnStress(half).map((stress, i) => values[values.length - 1] * stress + points[k].stress[i]),
    )
    const first = this.multipliers[edge]
    const forces = [
      values[first],
      values[first + 1],
      this.options.inextensible ? values[first + 2] : (start[2] + end[2]) / 2,
    ]
    const [from, to] = [this.edges.hasHinge(halves[0]) ? start : end, this.edges.hasHinge(halves[1]) ? end : start]
    return (xi) => ({
      resultants: [...forces, ...[3, 4, 5].map((i) => ((1 - xi) * from[i] + (1 + xi) * to[i]) / 2)],
      nearest: points[Number(xi > 0)],
    })
  }

  warningAt(at: Values): string | undefined {
    const { edges, section } = this
    const tangents = Array.from(this.cells, (_, edge) => {
      const ends = Array.from(this.endsOf(edge), (unknown) => at[unknown])
      return normalize(add(this.chordOf(edge), subtract(vec3(ends, 3), vec3(ends))))
    })
    const farthest = 2 * Math.sin((SHARPEST_HINGE * Math.PI) / 360)
    for (const [half, other] of edges.beyond.entries()) {
      const partner = edges.partners[half]
      if (
        partner > half &&
        distance(tangents[half >> 1], times(tangents[other], -sideOf(half) * sideOf(partner))) > farthest
      )
        return `The rod turns by over ${SHARPEST_HINGE}° at a vertex, so its edges are too long. Use more cells.`
      let cosine = 0
      for (let c = 0; c < 4; c++)
        cosine +=
          (at[this.frameUnknowns[4 * (half >> 1) + c]] + Number(c === 0)) *
          (at[this.frameUnknowns[4 * other + c]] + Number(c === 0))
      if (cosine < Math.cos(LARGEST_TWIST / 2))
        return 'The rod twists by nearly a whole turn at a vertex, which is the most that it can. Use more cells.'
    }
    for (const edge of section.strength ? this.cells.keys() : []) {
      const { resultants } = this.resultantsIn(edge, { values: at, linearized: false })(0)
      const text = unfeltForces(section, resultants, this.options.inextensible)
      if (text) return text.replace('A segment rod', 'An inextensible rod')
    }
    return undefined
  }

  heat(heating: Heating): void {
    const at: Heating['at'] = (place) => {
      const temperature = heating.at(place)
      if (this.options.inextensible && temperature[0] !== 0)
        throw new Error('An inextensible rod cannot expand. Turn inextensible off.')
      return temperature
    }
    this.halves.heat({ ...heating, at })
  }

  /** Returns the first of the edge's multipliers. */
  private addUnknowns(edge: number): number {
    const [{ domain, edges, source }, { dofs, constraints }] = [this, this.domain]
    const [origin, stiffness] = [{ source, node: this.nodes[2 * edge] }, this.turningStiffness(edge)]
    for (const half of [2 * edge, 2 * edge + 1]) {
      const [node, frame] = [this.nodes[half], edges.beyond[half]]
      this.vertexUnknowns.set(dofs.add([displacement], [node]), 3 * half)
      if (frame >= edges.count)
        this.frameUnknowns.set(quaternionAt(domain, { source, node }, this.cells[edge], stiffness), 4 * frame)
    }
    const middle = edges.curve.nodes[3 * edge + 1]
    this.frameUnknowns.set(
      [0, 1, 2, 3].map((c) => dofs.addOne(quaternion.field, middle, c)),
      4 * edge,
    )
    quaternionFrame(constraints, this.turnOf(edge), origin, stiffness)

    const [first, [across, up]] = [dofs.nodal, edges.axes[edge]]
    const force = { multiplier: constraintForce, stiffness: this.augmentation(edge) }
    const operands = [...this.endsOf(edge), ...this.turnOf(edge)].map(formOf)
    constraints.add(origin, [
      { recipe: unshearable(), operands, constants: [...this.chordOf(edge), ...across, ...up], ...force },
    ])
    if (this.options.inextensible) constraints.addMultiplier(origin, force)
    return first
  }

  private fixedLengths(): Term {
    const instances = Array.from(this.multipliers, (first, edge) => ({
      unknowns: [...this.endsOf(edge), first + 2],
      constants: [...this.chordOf(edge), 1 / this.edges.lengths[edge], this.augmentation(edge)],
    }))
    return TapedTerm.of(inextensible(), instances)
  }

  private constantsOf(half: number): number[] {
    const [{ edges }, { lengths }] = [this, this.rest]
    return constantsOf({
      chord: this.chordOf(half >> 1),
      hinge: edges.hinge(half),
      perLength: 1 / lengths[half >> 1],
      perSpan: edges.hasHinge(half) ? 1 / edges.span(half, lengths) : 0,
    })
  }

  /** The tape has the curvatures in the hinge's axes, and the law in the section's. */
  private materialPoint(half: number): MaterialPoint {
    const transform = new Float64Array(36)
    transform[14] = 1
    sectionAxesIn(this.edges, half, this.edges.hinge(half)).forEach((row, k) => transform.set(row, 21 + 6 * k))
    return { weight: this.rest.lengths[half >> 1] / 2, transform }
  }

  private drawnStress(half: number): Float64Array {
    return addProduct(
      this.halves.points.law.stiffness,
      drawnStrains(this.edges, this.rest, half),
      1,
      new Float64Array(6),
    )
  }

  private chordOf(edge: number): Vec3 {
    return subtract(
      pointOf(this.domain.mesh, this.nodes[2 * edge + 1]),
      pointOf(this.domain.mesh, this.nodes[2 * edge]),
    )
  }

  private endsOf(edge: number): Int32Array {
    return this.vertexUnknowns.subarray(6 * edge, 6 * edge + 6)
  }

  private turnOf(frame: number): Int32Array {
    return this.frameUnknowns.subarray(4 * frame, 4 * frame + 4)
  }

  private rotationOf(frame: number, values: Values): number[] {
    return Array.from(this.turnOf(frame), (unknown, c) => values[unknown] + Number(c === 0))
  }

  private turningStiffness(edge: number): number {
    return (4 * Math.min(...this.section.bending)) / this.edges.lengths[edge]
  }

  private augmentation(edge: number): number {
    return (2 * this.turningStiffness(edge)) / this.edges.lengths[edge] ** 2
  }

  private rotationVector({ element, xi }: ElementPoint, { values, linearized }: StateView): Vec3 {
    const motion = this.motionAt(element, xi[0], values, linearized)
    const vector = vec3(motion, 4)
    const sine = length3(vector)
    return times(vector, linearized || sine === 0 ? 2 : (2 * Math.atan2(sine, 1 + motion[3])) / sine)
  }
}
