import { recipes, type Statement } from '../../../../autodiff/recipe'
import { add, dot3, length3, times, vec3 } from '../../../../mesh/vec3'
import { MaterialPoints, type Heating } from '../../../assembly/material-points'
import type { LawStresses } from '../../../assembly/material-recipe'
import { MaterialTerm } from '../../../assembly/material-term'
import { TapedTerm } from '../../../assembly/taped-term'
import type { LinearTerm, Term, Values } from '../../../assembly/term'
import { displacement } from '../../../dofs/fields'
import { Quaternions } from '../../../frames/quaternions'
import { chebyshev, chebyshevCoefficient, gaussLegendre, lagrangeBasis } from '../../../interpolation/chebyshev'
import { LARGEST_STRAIN } from '../../../materials/law'
import type { InnerNodes } from '../../../model/inner-nodes'
import type { StateView } from '../../../output/reader'
import type { Domain, ElementBlock, LawTerm } from '../../part'
import { expansionOf, lawOf, type SectionField } from '../section'
import { unfeltForces } from '../yielding'
import { SampledTerm } from './sampled-term'
import { Spans, type SpanOptions, type State } from './spans'

export interface ChebyshevOptions extends SpanOptions {
  readonly degree: number
  /** The axial force in the drawn shape. */
  readonly prestress: number
}

/** The variables of a point are du/dξ, π and dπ/dξ. These are their places among a node's unknowns. */
const COMPONENTS = [0, 1, 2, 3, 4, 5, 6, 3, 4, 5, 6]

/** How large the last coefficients may be, as a share of the motion. */
const TOLERATED = 0.02

/**
 * The strains of element.rod at one point, in global axes turned back by p = 1 + π. This is the virtual work of the
 * section's forces, or else of those in the drawn shape, which the constant loads' factor puts on.
 */
function statement(stressesOf?: LawStresses): Statement {
  const tape = new Quaternions()
  const [slope, pi, turning] = [3, 4, 4].map((count) => tape.unknown(count))
  const [[length, perLength], fibre, atRest] = [2, 3, 6].map((count) => tape.constant(count))
  const excess = tape.excess(pi)
  const strains = tape.times(tape.reciprocal(tape.total(tape.one, excess)), [
    ...tape.mix([1, tape.fibreStrain(pi, fibre, tape.times(perLength, slope))], [-1, tape.times(excess, fibre)]),
    ...tape.mix([2, tape.compose(tape.rotation(pi), tape.times(perLength, turning), 'left').slice(1)]),
  ])
  const prestress = tape.times(tape.factors[1], atRest)
  const stresses = stressesOf?.(tape, [strains])[0] ?? tape.times(length, prestress)
  const forces = tape.work(strains, stresses)
  return { tape, forces, stresses, readings: [...strains, ...prestress], symmetric: true }
}

const prestressRecipe = recipes(() => statement())

/**
 * The Cosserat rod on Chebyshev points, after Beretta (1996). That thesis collocates the equations there. This is their
 * weak form, whose tangent is symmetric, with as many Gauss points as the degree so that it cannot lock.
 */
export class ChebyshevRod extends Spans implements ElementBlock {
  readonly largestStrain = LARGEST_STRAIN
  readonly terms: readonly [SampledTerm]
  readonly loads: readonly Term[]
  readonly materials: readonly LawTerm[]
  /** Its elements are the Gauss points. */
  private readonly material: MaterialTerm
  private readonly places: readonly number[]
  private readonly between: (xi: number) => number[]

  constructor(options: ChebyshevOptions, domain: Domain & InnerNodes, cells: readonly number[]) {
    super(options, domain, cells, chebyshev(options.degree))
    const [{ degree, section, prestress, naturalCurvature }, { dofs }] = [options, domain]
    const rule = gaussLegendre(degree)
    this.places = rule.map(({ xi }) => xi[0])
    this.between = lagrangeBasis(this.places)

    const points = cells.flatMap((_, element) =>
      rule.map(({ xi: [xi], weight }) => {
        const [axes, place] = [this.axesAt(element, xi), this.placeAt(element, xi)]
        const speed = length3(this.tangentAt(element, xi))
        const moments = this.momentAtRest(this.curvatureAt(element, xi), place)
        const atRest = [...times(axes[2], prestress), ...axes.map((e, a) => times(e, moments[a])).reduce(add)]
        const transform = [...axes.flatMap((e) => [...e, 0, 0, 0]), ...axes.flatMap((e) => [0, 0, 0, ...e])]
        const constants = [weight * speed, 1 / speed, ...axes[2], ...atRest]
        return { place, constants, weight: weight * speed, transform }
      }),
    )
    const samples = new Int32Array(COMPONENTS.length * points.length)
    const constantsOf = (point: number): number[] => [...points[point].constants]
    const material = (this.material = new MaterialTerm({
      points: new MaterialPoints(lawOf(section), points.length, dofs, expansionOf(section)),
      statement,
      unknowns: samples,
      cells: cells.flatMap((cell) => rule.map(() => cell)),
      constantsOf,
      pointsOf: (point) => [points[point]],
      placesOf: (point) => [points[point].place],
    }))
    const weights = rule.map(({ xi }) => {
      const { values, gradients } = this.interpolation.evaluate(xi)
      return COMPONENTS.map((_, a) => (a >= 3 && a < 7 ? values : gradients[0]))
    })
    const sampling = { unknowns: Int32Array.from(this.unknowns.flat()), perNode: 7, components: COMPONENTS, weights }
    const sampled = (make: () => Term): SampledTerm => new SampledTerm(sampling, dofs, samples, make)
    this.terms = [sampled(() => material)]
    this.loads =
      naturalCurvature || prestress ? [sampled(() => new TapedTerm(prestressRecipe(), samples, constantsOf))] : []
    this.materials = [
      {
        points: material.points,
        yieldRatio: (at, linearized) => material.yieldRatio(this.terms[0].lift(at), linearized),
        actuate: (actuation) =>
          material.actuate({ ...actuation, at: (point, place) => actuation.at(Math.floor(point / degree), place) }),
      },
    ]
  }

  /** The masses are at the nodes, with the weights of Clenshaw and Curtis. So explicit steps are spectrally accurate too. */
  inertia(): LinearTerm {
    const masses = this.shares.flat().flatMap((length) => new Array<number>(3).fill(this.mass * length))
    return {
      width: 1,
      unknowns: this.domain.dofs.add([displacement], this.nodes),
      eachMatrix: (take) => masses.forEach((mass, k) => take(k, Float64Array.of(mass))),
    }
  }

  heat(heating: Heating): void {
    this.material.heat(heating)
  }

  warningAt(values: Values): string | undefined {
    const scale = this.largestMotion(values)
    const rough = this.cells.findIndex((_, element) => this.tailOf(element, values) > TOLERATED * scale)
    if (rough >= 0) {
      const place = this.domain.dofs.placeOf(this.nodesOf(rough)[this.places.length >> 1])
      return `The last Chebyshev coefficients of the cell at ${place} are not small, so results may be off by over 1 %. Raise degree, or use more cells. A cell must end at each point load and support.`
    }
    for (const element of this.section.strength ? this.cells.keys() : []) {
      const field = this.sectionField(element, { values, linearized: false })
      const text = this.places.map((xi) => unfeltForces(this.section, field(xi).resultants, false)).find(Boolean)
      if (text) return text
    }
    return undefined
  }

  /** For modes and linear responses. Other states have `warningAt`. */
  isTooCoarse(element: number, { values, linearized }: StateView, deflection: number): boolean {
    if (!linearized) return false
    const tail = this.tailOf(element, values)
    return tail > TOLERATED * deflection && tail > TOLERATED * this.largestMotion(values)
  }

  protected sectionField(element: number, { values, linearized }: State): SectionField {
    const [{ places }, lifted] = [this, this.terms[0].lift(values, element)]
    const samples = places.map((xi, k) => {
      const { points, rest } = this.material.read(element * places.length + k, lifted, linearized)
      const axes = this.axesAt(element, xi)
      const added = [vec3(rest), vec3(rest, 3)].flatMap((vector) => axes.map((e) => dot3(e, vector)))
      return { nearest: points[0], resultants: added.map((value, i) => value + points[0].stress[i]) }
    })
    return (xi) => {
      const [shape, gaps] = [this.between(xi), places.map((place) => Math.abs(place - xi))]
      return {
        resultants: samples[0].resultants.map((_, i) =>
          samples.reduce((sum, { resultants }, k) => sum + shape[k] * resultants[i], 0),
        ),
        nearest: samples[gaps.indexOf(Math.min(...gaps))].nearest,
      }
    }
  }

  /** The last two coefficients count, since symmetry may make either zero. Those of degree 0 and 1 are no error. */
  private tailOf(element: number, values: Values): number {
    const [unknowns, degree] = [this.unknowns[element], this.places.length]
    const sizes = [0, 1, 2, 3, 4, 5, 6].flatMap((c) => {
      const nodal = this.interpolation.nodes.map((_, i) => values[unknowns[7 * i + c]])
      const lever = c < 3 ? 1 : this.lengthOf(element)
      return [degree, Math.max(2, degree - 1)].map((n) => lever * Math.abs(chebyshevCoefficient(nodal, n)))
    })
    return Math.max(...sizes)
  }

  /** As a length. A rod that only twists has no displacement, so rotations count too. */
  private largestMotion(values: Values): number {
    return this.unknowns.reduce((most, unknowns, element) => {
      const length = this.lengthOf(element)
      const sizes = unknowns.map((unknown, k) => Math.abs(values[unknown]) * (k % 7 < 3 ? 1 : length))
      return Math.max(most, 1e-9 * length, ...sizes)
    }, 0)
  }
}
