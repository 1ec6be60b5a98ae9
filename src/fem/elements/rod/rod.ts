import { lowerTriangle } from '../../../autodiff/algebra'
import type { Mesh } from '../../../mesh/mesh'
import { add, cross, dot3, length3, subtract, times, vec3, type Vec3 } from '../../../mesh/vec3'
import { consistentMass } from '../../assembly/inertia'
import { MaterialPoints, type Heating } from '../../assembly/material-points'
import { MaterialTerm, type MaterialPoint } from '../../assembly/material-term'
import { RateTerm } from '../../assembly/rate-term'
import { TapedTerm, type Instance } from '../../assembly/taped-term'
import type { LinearTerm, Term, Values } from '../../assembly/term'
import { constraintForce, displacement } from '../../dofs/fields'
import { formOf } from '../../dofs/linear-form'
import type { Frame } from '../../frames/frame'
import { meanFrame } from '../../frames/mean-frame'
import { quaternion } from '../../frames/quaternion'
import { quaternionAt } from '../../frames/nodal-quaternion'
import { combinePoints } from '../../interpolation/geometry'
import { LARGEST_STRAIN } from '../../materials/law'
import { SOLID } from '../../model/physics'
import {
  nodalQuantities,
  type Drawing,
  type ElementPoint,
  type Quantities,
  type Reader,
  type StateView,
} from '../../output/reader'
import { rotationQuantities } from '../../output/rotation'
import { coveredLines } from '../covered-cells'
import type { Domain, ElementBlock, Part } from '../part'
import { dilatingRod } from './dilatation'
import { isTooLong, memberHalvings } from './division'
import { constantsOf, prestressRecipe, ROD_KINDS, ROD_STATEMENTS, type RodKind } from './energies'
import { eccentricRecipe, rotaryConstants, rotaryRecipe } from './inertia'
import { leverRecipe } from './offset'
import type { Orientation } from './orientation'
import { resultantsAlong } from './resultants'
import { RodCells } from './rod-cells'
import { expansionOf, lawOf, readingsOf, stiffnessOf, type RodSection, type SectionField } from './section'
import { Tubes } from './tubes'
import { isHingeTooLong, unfeltForces } from './yielding'

export interface RodOptions extends Orientation {
  readonly source: string
  readonly mesh: Mesh
  readonly where: string
  readonly kind: RodKind
  readonly section: RodSection
  /** From the mesh's line to the section's centroid, in global axes. */
  readonly offset?: Vec3
  /** The least number of cells for a member that was not divided on purpose. */
  readonly cellsPerMember?: number
  /** The axial force in the starting shape. */
  readonly prestress?: number
  /** About axes 1, 2 and 3, if the starting shape is not the natural one. */
  readonly naturalCurvature?: Vec3
  /** Whether the section shrinks as the rod stretches. */
  readonly dilates?: boolean
}

const SIMPSON = [1 / 3, 4 / 3, 1 / 3]

export function rodPart(options: RodOptions): Part {
  const { source, where, cellsPerMember = 1 } = options
  const { mesh, cells } = coveredLines(options.mesh, where)
  return {
    source,
    mesh,
    cells,
    halvings: memberHalvings(mesh, cells, cellsPerMember),
    physics: SOLID,
    discretize: (...place) => new RodBlock(options, ...place),
  }
}

class RodBlock extends RodCells implements ElementBlock {
  readonly source: string
  readonly section: RodSection
  readonly mass: number
  readonly radius: number
  readonly offset: Vec3
  readonly largestStrain?: number
  readonly terms: readonly [MaterialTerm]
  readonly materials: readonly MaterialTerm[]
  readonly loads: readonly Term[]
  readonly quantities: Quantities
  private readonly kind: (typeof ROD_KINDS)[RodKind]
  /** Of each element: u and π at each node, and then any multipliers. */
  private readonly unknowns: number[][]
  /** The moments from the curvatures, when there is no shear force. */
  private readonly flexure: number[][]

  constructor(
    private readonly options: RodOptions,
    private readonly domain: Domain,
    cells: readonly number[],
  ) {
    super(domain.mesh, cells, options)
    const [{ mesh, dofs }, { source, kind, section, naturalCurvature, prestress, dilates }] = [domain, options]
    this.source = source
    this.section = section
    this.mass = section.mass
    this.radius = Math.min(...section.profile.half)
    this.offset = options.offset ?? [0, 0, 0]
    this.kind = ROD_KINDS[kind]
    this.largestStrain = dilates ? undefined : LARGEST_STRAIN
    this.unknowns = cells.map((_, element) => this.addUnknowns(element))

    this.flexure = stiffnessOf({ ...section, stretching: [0, 0, 0] })
      .subMatrix(3, 5, 3, 5)
      .to2DArray()
    const { places } = this.kind
    const elements = {
      points: new MaterialPoints(lawOf(section), places.length * cells.length, dofs, expansionOf(section)),
      statement: dilates ? dilatingRod : ROD_STATEMENTS[kind],
      symmetric: !dilates,
      unknowns: Int32Array.from(this.unknowns.flat()),
      cells,
      constantsOf: (element: number): number[] => [
        ...this.constantsOf(element),
        ...(dilates ? places.flatMap((xi) => this.axesAt(element, xi)[2]) : []),
      ],
      pointsOf: (element: number): MaterialPoint[] => places.map((xi) => this.materialPoint(element, xi)),
      placesOf: (element: number): Vec3[] =>
        places.map((xi) => combinePoints(mesh, this.nodesOf(element), this.interpolation.evaluate([xi]).values)),
    }
    this.materials = this.terms = [new MaterialTerm(elements)]
    this.loads =
      naturalCurvature || prestress
        ? [new TapedTerm(prestressRecipe(kind), elements.unknowns, elements.constantsOf)]
        : []

    // A diagram reads each cell many times in a row.
    let latest: { element: number; view: StateView; along: SectionField } | undefined
    const resultantsIn = (element: number, view: StateView): SectionField => {
      if (latest?.element !== element || latest.view !== view)
        latest = { element, view, along: this.resultantsIn(element, view) }
      return latest.along
    }
    const resultants = readingsOf(section).map(
      ([name, of]) =>
        [
          name,
          ({ element, xi }: ElementPoint): Reader => ({
            read(at) {
              const { resultants, nearest } = resultantsIn(element, at)(xi[0])
              return of(resultants, section.profile, nearest)
            },
          }),
        ] as const,
    )
    this.quantities = {
      ...nodalQuantities(this, dofs, displacement),
      ...rotationQuantities((spot, view) => this.rotationVector(spot, view)),
      ...Object.fromEntries(resultants),
    }
  }

  get rigidities(): ElementBlock['rigidities'] {
    const { stretching, bending, profile } = this.section
    const product = (bending[0] * profile.inertia[2]) / profile.inertia[0]
    const values = [...stretching, ...bending, product]
    return { values, isEccentric: profile.shearCentre.some((value) => value !== 0) }
  }

  inertia(): LinearTerm {
    return consistentMass(this.mesh, this, this.domain.dofs.add([displacement], this.nodes))
  }

  rotaryInertia(): RateTerm[] {
    const spins = this.unknowns.flatMap((unknowns, element) =>
      SIMPSON.map((share, i) => ({
        unknowns: unknowns.slice(7 * i + 3, 7 * i + 7),
        constants: rotaryConstants(
          this.section,
          this.axesAt(element, i - 1),
          share * length3(this.tangentAt(element, i - 1)),
        ),
      })),
    )
    if (length3(this.offset) === 0) return [new RateTerm(rotaryRecipe(), spins)]
    const swings: Instance[] = []
    consistentMass(this.mesh, this, this.nodes).eachMatrix((element, masses) =>
      swings.push({
        unknowns: this.unknowns[element].slice(0, 21),
        constants: [...this.offset, ...lowerTriangle([...masses], 3)],
      }),
    )
    return [new RateTerm(rotaryRecipe(), spins), new RateTerm(eccentricRecipe(), swings)]
  }

  eccentricWeight(acceleration: Vec3, scaled: boolean, chosen: readonly ArrayLike<number>[]): Term[] {
    if (length3(this.offset) === 0) return []
    const middles = new Set(chosen.map((nodes) => nodes[1]))
    const elements = [...this.cells.keys()].filter((element) => middles.has(this.nodesOf(element)[1]))
    const instances = elements.flatMap((element) =>
      SIMPSON.map((share, i) => {
        const weight = times(acceleration, share * this.mass * length3(this.tangentAt(element, i - 1)))
        return {
          unknowns: this.unknowns[element].slice(7 * i + 3, 7 * i + 7),
          constants: [...this.offset, ...times(weight, Number(scaled)), ...times(weight, Number(!scaled))],
        }
      }),
    )
    return [TapedTerm.of(leverRecipe(), instances)]
  }

  frameAt(element: number, xi: readonly number[]): Frame {
    return meanFrame(this.interpolation.evaluate(xi).values, (i) => ({
      parametrization: quaternion,
      coordinates: this.unknowns[element].slice(7 * i + 3, 7 * i + 7).map(formOf),
      stiffness: this.turningStiffness(element),
    }))
  }

  /** The rectangle has the section's radii of gyration. */
  sectionAt(element: number, [xi]: readonly number[]): Vec3[] {
    const [{ stretching, bending }, axes] = [this.section, this.axesAt(element, xi)]
    return [0, 1].map((a) => times(axes[a], Math.sqrt((3 * bending[1 - a]) / stretching[2])))
  }

  drawing(): Drawing {
    return new Tubes(this.mesh, this)
  }

  /** u, then π. */
  motionAt(element: number, xi: number, values: Values): number[] {
    const [shape, unknowns] = [this.interpolation.evaluate([xi]).values, this.unknowns[element]]
    return Array.from({ length: 7 }, (_, c) =>
      shape.reduce((sum, weight, i) => sum + weight * values[unknowns[7 * i + c]], 0),
    )
  }

  resultantsIn(
    element: number,
    { values, linearized, pointLoaded, bonded }: Omit<StateView, 'reactions'>,
  ): SectionField {
    const { points, rest } = this.terms[0].read(element, values, linearized)
    const resultants = this.kind.places.map((place, k) => {
      const [axes, force] = [this.axesAt(element, place), vec3(rest, 6 * k)]
      const moment = subtract(vec3(rest, 6 * k + 3), cross(this.offset, force))
      const shrink = (!linearized && rest.at(12 + k)) || 1
      return [force, moment]
        .flatMap((vector) => axes.map((e) => dot3(e, vector)))
        .map((added, i) => added + points[k].stress[i] * shrink ** (i < 3 ? 1 : 3))
    })
    const isPointLoaded = pointLoaded?.has(this.nodesOf(element)[1]) ?? false
    const along = resultantsAlong(
      { ...this.kind, resultants },
      this.kind.isRigid || bonded?.has(this.nodesOf(element)[1]) ? 0 : this.halfLength(element),
      isPointLoaded,
    )
    return (xi) => ({ resultants: along(xi), nearest: points[Number(xi > 0)] })
  }

  warningAt(at: Values): string | undefined {
    const { largestTurn, isRigid } = this.kind
    for (const element of this.cells.keys()) {
      const [start, middle, end] = [-1, 0, 1].map((xi) => this.motionAt(element, xi, at).slice(3))
      if (
        [start, end].some(
          (pi) => 2 * Math.hypot(...pi.map((value, c) => value - middle[c])) > (largestTurn * Math.PI) / 180,
        )
      )
        return `The rod turns by over ${largestTurn}° between two nodes, so its cells are too long. Use more.`
    }
    for (const element of this.section.strength ? this.cells.keys() : []) {
      const text = unfeltForces(
        this.section,
        this.resultantsIn(element, { values: at, linearized: false })(0).resultants,
        isRigid,
      )
      if (text) return text
    }
    return undefined
  }

  isTooCoarse(element: number, view: StateView, deflection: number, mayBuckle: boolean): boolean {
    if (this.kind.isRigid) return false
    const field = this.resultantsIn(element, view)
    const along = (xi: number): number[] => field(xi).resultants
    const hasYielded = [-1, 1].some((xi) => field(xi).nearest.fibres?.some(({ plasticStrain }) => plasticStrain > 0))
    if (hasYielded && isHingeTooLong(this.section, along, this.kind.places)) return true
    const cell = {
      length: 2 * this.halfLength(element),
      bending: this.section.bending,
      start: along(-1),
      end: along(1),
    }
    return isTooLong(cell, deflection, mayBuckle)
  }

  heat(heating: Heating): void {
    const at: Heating['at'] = (place) => {
      const temperature = heating.at(place)
      if (this.kind.isRigid && temperature[0] !== 0)
        throw new Error('A segment rod cannot stretch, so it cannot expand. Use element.rod.')
      return temperature
    }
    this.terms[0].heat({ ...heating, at })
  }

  private addUnknowns(element: number): number[] {
    const [{ dofs, constraints }, { source }, nodes] = [this.domain, this, [...this.nodesOf(element)]]
    const stiffness = this.augmentation(element) / this.halfLength(element)
    const multipliers = Array.from({ length: this.kind.isRigid ? 6 : 0 }, () =>
      constraints.addMultiplier({ source, node: nodes[1] }, { multiplier: constraintForce, stiffness }),
    )
    const nodal = nodes.flatMap((node) => [
      ...dofs.add([displacement], [node]),
      ...quaternionAt(this.domain, { source, node }, this.cells[element], this.turningStiffness(element)),
    ])
    return [...nodal, ...multipliers]
  }

  private constantsOf(element: number): number[] {
    const { naturalCurvature, prestress: tension = 0 } = this.options
    const bend = times(subtract(this.tangentAt(element, 1), this.tangentAt(element, -1)), 0.5)
    return this.kind.places.flatMap((xi) => {
      const [tangent, axes] = [this.tangentAt(element, xi), this.axesAt(element, xi)]
      const curvature = times(cross(tangent, bend), length3(tangent) ** -3)
      const excess = axes.map((e, a) => (naturalCurvature ? dot3(curvature, e) - naturalCurvature[a] : 0))
      const force = times(axes[2], tension)
      const moments = axes.map((e, a) => times(e, dot3(vec3(this.flexure[a]), vec3(excess))))
      const prestress = [...force, ...moments.reduce(add, cross(this.offset, force))]
      return constantsOf({
        length: length3(tangent),
        fibre: axes[2],
        augmentation: this.augmentation(element),
        prestress,
      })
    })
  }

  /**
   * The law sees strains in the section's axes, at the centroid. Its line is a shifted copy of the mesh's, with the same
   * tangent and length, so its strain is exactly Γ + K × offset. A rigid cell shows the law no stretching.
   */
  private materialPoint(element: number, xi: number): MaterialPoint {
    const [axes, none] = [this.axesAt(element, xi), [0, 0, 0]]
    const stretching = axes.flatMap((e) => [...(this.kind.isRigid ? none : e), ...cross(this.offset, e)])
    const transform = [...stretching, ...axes.flatMap((e) => [...none, ...e])]
    return { weight: length3(this.tangentAt(element, xi)), transform }
  }

  private turningStiffness(element: number): number {
    return (2 * Math.min(...this.section.bending)) / this.halfLength(element)
  }

  private augmentation(element: number): number {
    return Math.min(...this.section.bending) / this.halfLength(element) ** 2
  }

  private rotationVector({ element, xi }: ElementPoint, { values, linearized }: StateView): Vec3 {
    const motion = this.motionAt(element, xi[0], values)
    const vector = vec3(motion, 4)
    const sine = length3(vector)
    return times(vector, linearized || sine === 0 ? 2 : (2 * Math.atan2(sine, 1 + motion[3])) / sine)
  }
}
