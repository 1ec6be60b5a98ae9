import { Matrix } from 'ml-matrix'
import { Algebra } from '../../../../autodiff/algebra'
import { recipes } from '../../../../autodiff/recipe'
import { cellCount, cellOf, nodeCount } from '../../../../mesh/mesh'
import { add, cross, distance, dot3, length3, subtract, times, vec3, type Vec3 } from '../../../../mesh/vec3'
import { consistentMass } from '../../../assembly/inertia'
import { MaterialPoints, type Heating } from '../../../assembly/material-points'
import type { MaterialStatement } from '../../../assembly/material-recipe'
import { MaterialTerm } from '../../../assembly/material-term'
import { TapedTerm } from '../../../assembly/taped-term'
import type { LinearTerm, Term, Values } from '../../../assembly/term'
import { constraintForce, constraintMoment, displacement, type Field } from '../../../dofs/fields'
import { chebyshev, gaussLegendre, lagrangeBasis } from '../../../interpolation/chebyshev'
import type { InnerNodes } from '../../../model/inner-nodes'
import type { StateView } from '../../../output/reader'
import type { Domain, ElementBlock } from '../../part'
import { isTooLong } from '../division'
import { expansionOf, lawOf, type SectionField } from '../section'
import { blend } from '../spectral/span-cells'
import { Spans, type SpanOptions, type State } from '../spectral/spans'
import { unfeltForces } from '../yielding'
import { constantsOf, longestPiece, pieceRecipe, type Piece } from './series'

export interface ClothoidOptions extends SpanOptions {
  /** Whether the cells of a member share the curvature where they meet. */
  readonly continuous: boolean
}

const PIECES = 4

/**
 * Supports that keep a rod in a plane make most equations across it repeat others, and a model keeps the first ones. So a
 * cell lists its last piece first, and a piece its moments. Those decide the new curvature best.
 */
const instanceOf = (element: number, piece: number): number => PIECES * (element + 1) - 1 - piece

/** A clothoid that bends little is a cubic. Five nodes carry its mass and its loads exactly, with a degree to spare. */
export const CLOTHOID_NODES = chebyshev(PIECES)

/** The weights of those nodes add up to these places, where a piece's force is that of an evenly loaded rod. */
const FORCE_PLACES = [-14 / 15, -0.4, 0.4, 14 / 15]
const betweenForces = lagrangeBasis(FORCE_PLACES)

/** A continuous curvature misses about this share of the turn that a jump of the moment would give one cell. */
const MISSED = 1 / 7

/** The change from the drawn curvature, about the section's axes. */
const curvature: Field = {
  name: 'curvature',
  components: ['the curvature', 'the curvature', 'the twist'],
  scale: (length) => length ** -2,
}

const GAUSS = gaussLegendre(2).map(({ xi }) => xi[0])

/** The law sees the curvature at two Gauss points, and no stretch or shear. */
const bending: MaterialStatement = (stressesOf) => {
  const tape = new Algebra()
  const [ends, none] = [[tape.unknown(3), tape.unknown(3)], new Array<number>(3).fill(tape.zero)]
  const strains = GAUSS.map((xi) => [...none, ...tape.blend([(1 - xi) / 2, (1 + xi) / 2], ends)])
  const stresses = stressesOf(tape, strains).flat()
  return { tape, forces: tape.work(strains.flat(), stresses), stresses, readings: strains.flat(), symmetric: true }
}

/** The forces on a cell's curvatures of the moments in the drawn shape, which the constant loads' factor puts on. */
const prestressRecipe = recipes(() => {
  const tape = new Algebra()
  return { tape, forces: tape.times(tape.factors[1], tape.constant(tape.unknown(6).length)), symmetric: true }
})

/**
 * The super space clothoid of Casati and Bertails-Descoubes (2013), whose curvature and twist are linear along each cell.
 *
 * The paper integrates the shape from a clamp, so its matrices are dense and its rod has one support. Here the nodes keep
 * their own unknowns, and multipliers hold each on the clothoid that starts at the one before. The shapes are the same.
 */
export class Clothoids extends Spans implements ElementBlock {
  readonly terms: readonly [MaterialTerm, TapedTerm]
  readonly linearTerms: readonly LinearTerm[]
  readonly materials: readonly MaterialTerm[]
  readonly loads: readonly Term[]
  private readonly pieces: Piece[][]
  /** Of each element: the unknowns of the curvature at its start, and then at its end. */
  private readonly curvatures: number[][] = []
  /** Pairs of elements that share a curvature, the second starting where the first ends. */
  private readonly seams: (readonly [number, number])[] = []

  constructor(options: ClothoidOptions, domain: Domain & InnerNodes, cells: readonly number[]) {
    super(options, domain, cells, CLOTHOID_NODES)
    const { section, naturalCurvature } = options
    this.pieces = cells.map((_, element) => this.piecesOf(element))
    this.addCurvatures(options.continuous)

    const [unknowns, transform] = [Int32Array.from(this.curvatures.flat()), Matrix.eye(6).to1DArray()]
    const material = new MaterialTerm({
      points: new MaterialPoints(lawOf(section), GAUSS.length * cells.length, domain.dofs, expansionOf(section)),
      statement: bending,
      unknowns,
      cells,
      constantsOf: () => [],
      pointsOf: (element) => GAUSS.map(() => ({ weight: this.lengthOf(element) / 2, transform })),
      placesOf: (element) => GAUSS.map((xi) => this.placeAt(element, xi)),
    })
    const instances = this.pieces.flatMap((pieces, element) =>
      pieces
        .map((piece, i) => ({ unknowns: this.addMultipliers(element, i), constants: constantsOf(piece) }))
        .reverse(),
    )
    this.materials = [material]
    this.terms = [material, TapedTerm.of(pieceRecipe(), instances)]
    // A piece joins only two nodes. This adds no stiffness, but makes room in the matrix for the masses between all five.
    this.linearTerms = [{ ...this.inertia(), eachMatrix: () => undefined }]
    this.loads = naturalCurvature
      ? [new TapedTerm(prestressRecipe(), unknowns, (element) => this.forcesAtRest(element))]
      : []
  }

  inertia(): LinearTerm {
    return consistentMass(this.mesh, this, this.domain.dofs.add([displacement], this.nodes))
  }

  heat(heating: Heating): void {
    const at: Heating['at'] = (place) => {
      if (heating.at(place)[0] === 0) return heating.at(place)
      throw new Error('A clothoid cannot stretch, so it cannot expand. Use element.rod.')
    }
    this.terms[0].heat({ ...heating, at })
  }

  warningAt(values: Values): string | undefined {
    const [{ dofs }, elements] = [this.domain, [...this.cells.keys()]]
    const long = elements.find((element) => this.isPastLimit(element, values))
    if (long !== undefined)
      return `The cell at ${dofs.placeOf(this.nodesOf(long)[2])} bends or twists too far for one clothoid. Use more cells.`

    const readings: number[][] = []
    this.terms[1].eachReading(values, false, (_, own) => readings.push([...own]))
    const starts = elements.map((element) => vec3(readings[instanceOf(element, 0)], 3))
    const ends = elements.map((element) => vec3(readings[instanceOf(element, PIECES - 1)], 9))
    const least = 1e-9 * Math.min(...this.section.bending)
    const total = elements.reduce((sum, k) => sum + (this.lengthOf(k) * (length3(starts[k]) + length3(ends[k]))) / 2, 0)
    const [, next] =
      this.seams.find(([a, b]) => MISSED * distance(ends[a], starts[b]) * this.lengthOf(b) > 0.01 * total + least) ?? []
    if (next !== undefined)
      return `The moment jumps at ${dofs.placeOf(this.nodesOf(next)[0])}, and the curvature cannot, so the rod is too stiff. Turn continuous off.`
    if (!this.section.strength) return undefined
    const fields = elements.map((element) => this.sectionField(element, { values, linearized: false }))
    return fields.map((field) => unfeltForces(this.section, field(0).resultants, true)).find(Boolean)
  }

  isTooCoarse(element: number, view: StateView, deflection: number, mayBuckle: boolean): boolean {
    const [start, end] = [-1, 1].map((xi) => this.resultantsIn(element, view)(xi).resultants)
    const cell = { length: this.lengthOf(element), bending: this.section.bending, start, end }
    return isTooLong(cell, deflection, mayBuckle)
  }

  /** From the multipliers, which are in equilibrium with the loads. The law's moments are only linear along a cell. */
  protected sectionField(element: number, { values, linearized }: State): SectionField {
    const { points } = this.terms[0].read(element, values, linearized)
    const axes = this.interpolation.nodes.map(([xi]) => this.axesAt(element, xi))
    const pieces = this.pieces[element].map((_, i) => {
      const readings = this.terms[1].read(instanceOf(element, i), values, linearized)
      return [0, 1, 2, 3].map((k) => vec3(axes[i + (k >> 1)].map((e) => dot3(e, vec3(readings, 3 * k)))))
    })
    const moments = axes.map((_, i) => {
      const [before, after] = [i > 0 ? pieces[i - 1][3] : pieces[i][1], i < PIECES ? pieces[i][1] : pieces[i - 1][3]]
      return times(add(before, after), 0.5)
    })
    const forces = pieces.map(([start, , end], i) => {
      const [[from], [to]] = this.interpolation.nodes.slice(i)
      const share = (FORCE_PLACES[i] - from) / (to - from)
      return add(times(start, 1 - share), times(end, share))
    })
    return (xi) => ({
      resultants: [...blend(betweenForces(xi), forces), ...blend(this.interpolation.evaluate([xi]).values, moments)],
      nearest: points[Number(xi > 0)],
    })
  }

  private piecesOf(element: number): Piece[] {
    const places = this.interpolation.nodes.map(([xi]) => xi)
    const lengths = places.slice(1).map((to, i) => {
      const [middle, half] = [(to + places[i]) / 2, (to - places[i]) / 2]
      const speedAt = ([xi]: readonly number[]): number => length3(this.tangentAt(element, middle + half * xi))
      return this.interpolation.quadrature.reduce((sum, { xi, weight }) => sum + half * weight * speedAt(xi), 0)
    })
    const upTo = (i: number): number => lengths.slice(0, i).reduce((sum, length) => sum + length, 0)
    return lengths.map((length, i) => {
      const [before, axes] = [i, i + 1].map((k) => this.axesAt(element, places[k]))
      const axial = times(before.map((e, a) => cross(e, axes[a])).reduce(add), 0.5)
      const [sine, cosine] = [length3(axial), (before.reduce((sum, e, a) => sum + dot3(e, axes[a]), 0) - 1) / 2]
      return {
        length,
        range: [upTo(i) / upTo(PIECES), upTo(i + 1) / upTo(PIECES)],
        axes,
        turn: times(axial, sine && Math.atan2(sine, cosine) / sine),
        chord: subtract(this.placeAt(element, places[i + 1]), this.placeAt(element, places[i])),
        stiffnesses: [3, 1].map((power) => Math.min(...this.section.bending) / length ** power),
      }
    })
  }

  /** The moment may jump at a hinge and where another cell joins, so the curvature is not shared there. */
  private addCurvatures(continuous: boolean): void {
    const { mesh, dofs, releases } = this.domain
    const users = new Int32Array(nodeCount(mesh))
    for (let cell = 0; cell < cellCount(mesh); cell++) for (const node of cellOf(mesh, cell)) users[node]++
    const newAt = (node: number): number[] => [0, 1, 2].map((c) => dofs.addOne(curvature, node, c))
    for (const member of this.members) {
      member.forEach((element, k) => {
        const [nodes, before] = [this.nodesOf(element), member[k - 1]]
        const isShared =
          continuous &&
          k > 0 &&
          users[nodes[0]] === 2 &&
          this.nodesOf(before)[PIECES] === nodes[0] &&
          ![before, element].some((each) => releases?.(nodes[0], this.cells[each]))
        if (isShared) this.seams.push([before, element])
        const start = isShared ? this.curvatures[before].slice(3) : newAt(nodes[0])
        this.curvatures[element] = [...start, ...newAt(nodes[PIECES])]
      })
    }
  }

  /** Gives all the unknowns of a piece. */
  private addMultipliers(element: number, piece: number): number[] {
    const origin = { source: this.source, node: this.nodesOf(element)[piece] }
    const multipliers = [constraintMoment, constraintForce].flatMap((multiplier, k) => {
      const stiffness = this.pieces[element][piece].stiffnesses[1 - k]
      return [0, 1, 2].map(() => this.domain.constraints.addMultiplier(origin, { multiplier, stiffness }))
    })
    return [...this.curvatures[element], ...this.unknowns[element].slice(7 * piece, 7 * piece + 14), ...multipliers]
  }

  private forcesAtRest(element: number): number[] {
    const forces = new Array<number>(6).fill(0)
    this.pieces[element].forEach((piece, i) => {
      const [[from], [to]] = this.interpolation.nodes.slice(i)
      for (const t of GAUSS.map((xi) => (1 + xi) / 2)) {
        const moment = this.momentAtRest(drawnCurvature(piece), this.placeAt(element, from + t * (to - from)))
        const share = (1 - t) * piece.range[0] + t * piece.range[1]
        forces.forEach((_, k) => (forces[k] += (piece.length / 2) * (k < 3 ? 1 - share : share) * moment[k % 3]))
      }
    })
    return forces
  }

  private isPastLimit(element: number, values: Values): boolean {
    const [length, changes] = [this.lengthOf(element), this.curvatures[element].map((unknown) => values[unknown])]
    const [start, end] = [0, 1].map((k) =>
      add(drawnCurvature(this.pieces[element][k * (PIECES - 1)]), vec3(changes, 3 * k)),
    )
    const largest = (...components: number[]): number => Math.max(...components.map(Math.abs))
    return length > longestPiece(largest(...start, ...end), largest(...subtract(end, start)) / length)
  }
}

const drawnCurvature = ({ axes, turn, length }: Piece): Vec3 => vec3(axes.map((e) => dot3(e, turn) / length))
