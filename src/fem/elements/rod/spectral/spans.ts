import { length3, times, vec3, type Vec3 } from '../../../../mesh/vec3'
import { RateTerm } from '../../../assembly/rate-term'
import type { Values } from '../../../assembly/term'
import { displacement } from '../../../dofs/fields'
import { formOf } from '../../../dofs/linear-form'
import type { Frame } from '../../../frames/frame'
import { meanFrame } from '../../../frames/mean-frame'
import { quaternionAt } from '../../../frames/nodal-quaternion'
import { quaternion } from '../../../frames/quaternion'
import { lagrange, type Interpolation } from '../../../interpolation/interpolation'
import type { InnerNodes } from '../../../model/inner-nodes'
import {
  nodalQuantities,
  type Drawing,
  type ElementPoint,
  type Quantities,
  type Reader,
  type StateView,
} from '../../../output/reader'
import { rotationQuantities } from '../../../output/rotation'
import type { Domain } from '../../part'
import { rotaryConstants, rotaryRecipe } from '../inertia'
import type { Orientation } from '../orientation'
import { readingsOf, stiffnessOf, type RodSection, type SectionField } from '../section'
import { Tubes } from '../tubes'
import { SpanCells } from './span-cells'

export interface SpanOptions extends Orientation {
  readonly source: string
  readonly section: RodSection
  /** About axes 1, 2 and 3, at a point of the drawn shape. It is given if that shape is not the natural one. */
  readonly naturalCurvature?: (place: Vec3) => Vec3
}

export type State = Pick<StateView, 'values' | 'linearized'>

/**
 * What the Chebyshev rod and the clothoid share. Their nodes have the unknowns of element.rod: a displacement u, and a
 * rotation 1 + π away from the drawn shape. So supports, loads and joints treat all three alike.
 */
export abstract class Spans extends SpanCells {
  readonly source: string
  readonly section: RodSection
  readonly mass: number
  readonly radius: number
  readonly quantities: Quantities
  /** Of each element: u and π, node by node. */
  protected readonly unknowns: number[][]
  private readonly flexure: number[][]
  private latest?: { readonly element: number; readonly state: State; readonly field: SectionField }

  constructor(
    protected readonly options: SpanOptions,
    protected readonly domain: Domain & InnerNodes,
    cells: readonly number[],
    interpolation: Interpolation,
  ) {
    super(domain, cells, interpolation, options)
    const { source, section } = options
    this.source = source
    this.section = section
    this.mass = section.mass
    this.radius = Math.min(...section.profile.half)
    this.flexure = stiffnessOf({ ...section, stretching: [0, 0, 0] })
      .subMatrix(3, 5, 3, 5)
      .to2DArray()
    this.unknowns = cells.map((cell, element) =>
      [...this.nodesOf(element)].flatMap((node) => [
        ...domain.dofs.add([displacement], [node]),
        ...quaternionAt(domain, { source, node }, cell, this.turningStiffness(element)),
      ]),
    )
    const resultants = readingsOf(section).map(([name, of]) => {
      const readerAt = ({ element, xi }: ElementPoint): Reader => ({
        read: (view) => {
          const { resultants, nearest } = this.resultantsIn(element, view)(xi[0])
          return of(resultants, section.profile, nearest)
        },
      })
      return [name, readerAt] as const
    })
    this.quantities = {
      ...nodalQuantities(this, domain.dofs, displacement),
      ...rotationQuantities(({ element, xi }, { values, linearized }) => {
        const [scalar, ...axial] = this.motionAt(element, xi[0], values).slice(3)
        const sine = length3(vec3(axial))
        return times(vec3(axial), linearized || sine === 0 ? 2 : (2 * Math.atan2(sine, 1 + scalar)) / sine)
      }),
      ...Object.fromEntries(resultants),
    }
  }

  protected abstract sectionField(element: number, state: State): SectionField

  rotaryInertia(): RateTerm[] {
    const spins = this.unknowns.flatMap((unknowns, element) =>
      this.interpolation.nodes.map(([xi], i) => ({
        unknowns: unknowns.slice(7 * i + 3, 7 * i + 7),
        constants: rotaryConstants(this.section, this.axesAt(element, xi), this.shares[element][i]),
      })),
    )
    return [new RateTerm(rotaryRecipe(), spins)]
  }

  frameAt(element: number, xi: readonly number[]): Frame {
    const stiffness = this.turningStiffness(element)
    return meanFrame(this.interpolation.evaluate(xi).values, (i) => {
      const coordinates = this.unknowns[element].slice(7 * i + 3, 7 * i + 7).map(formOf)
      return { parametrization: quaternion, coordinates, stiffness }
    })
  }

  /** The rectangle has the section's radii of gyration. */
  sectionAt(element: number, [xi]: readonly number[]): Vec3[] {
    const { stretching, bending } = this.section
    return [1, 0].map((about, a) => times(this.axesAt(element, xi)[a], Math.sqrt((3 * bending[about]) / stretching[2])))
  }

  /** Each element is drawn as several cells of second order. */
  drawing(): Drawing {
    const count = this.interpolation.nodes.length - 1
    const pieces = Int32Array.from({ length: count * this.cells.length }, (_, piece) => piece)
    const within = (piece: number, xi: number): [element: number, xi: number] => [
      Math.floor(piece / count),
      (2 * (piece % count) + xi + 1) / count - 1,
    ]
    const points = [...pieces].flatMap((piece) => [-1, 0, 1].flatMap((xi) => this.placeAt(...within(piece, xi))))
    return new Tubes(
      { ...this.mesh, points: Float64Array.from(points) },
      {
        interpolation: lagrange(1, 2),
        nodes: Int32Array.from({ length: 3 * pieces.length }, (_, node) => node),
        cells: pieces,
        section: this.section,
        offset: [0, 0, 0],
        axesAt: (piece, xi) => this.axesAt(...within(piece, xi)),
        motionAt: (piece, xi, values) => this.motionAt(...within(piece, xi), values),
        resultantsIn: (piece, view) => (xi) => {
          const [element, place] = within(piece, xi)
          return this.resultantsIn(element, view)(place)
        },
      },
    )
  }

  /** The last element is remembered, since drawings and diagrams read each many times in a row. */
  protected resultantsIn(element: number, state: State): SectionField {
    if (this.latest?.element !== element || this.latest.state !== state)
      this.latest = { element, state, field: this.sectionField(element, state) }
    return this.latest.field
  }

  /** The moments, in the section's axes, that hold the rod at a `drawn` curvature. */
  protected momentAtRest(drawn: Vec3, place: Vec3): Vec3 {
    const natural = this.options.naturalCurvature?.(place) ?? drawn
    return vec3(this.flexure.map((row) => row.reduce((sum, entry, a) => sum + entry * (drawn[a] - natural[a]), 0)))
  }

  /** u, then π. */
  private motionAt(element: number, xi: number, values: Values): number[] {
    const motion = new Array<number>(7).fill(0)
    const shape = this.interpolation.evaluate([xi]).values
    this.unknowns[element].forEach((unknown, k) => (motion[k % 7] += shape[Math.floor(k / 7)] * values[unknown]))
    return motion
  }

  private turningStiffness(element: number): number {
    return (2 * Math.min(...this.section.bending) * (this.interpolation.nodes.length - 1)) / this.lengthOf(element)
  }
}
