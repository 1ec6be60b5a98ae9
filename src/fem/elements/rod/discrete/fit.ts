import { boundedLeastSquares, type Column } from '../../../../linalg/bounded-least-squares'
import { norm } from '../../../../linalg/vector'
import { add, cross, dot3, times, unitAxis, type Vec3 } from '../../../../mesh/vec3'
import { sideOf, type Edges, type Hinge } from './edges'
import { sectionAxesIn, type RestShape } from './rest-shape'

/*
 * The sag-free rest shape of Takahashi and Batty (2025). It minimises fᵀ M⁻¹ f, where f is what is left of the loads in
 * the drawn shape. That shape is fixed, so f is linear in the edges' strains, in the hinges' rest turns and in the
 * reactions. The rest lengths also scale the hinges' stiffnesses. The turns are scaled to make up for that, or if a bound
 * forbids it, the problem is solved again until the lengths stand still.
 *
 * Unlike the paper, the two sides of a hinge share one change, and the bounds hold exactly. Nothing then needs a weight,
 * so the units do not matter.
 */

export interface Bounds {
  /** Of a rest length over the drawn one. */
  readonly shortest: number
  readonly longest: number
  /** Of the change at a hinge. */
  readonly bend: number
  readonly twist: number
}

/** A rod with what acts on it in its drawn shape. */
export interface LoadedRod {
  readonly edges: Edges
  /** That of the section's law. */
  readonly stiffness: readonly number[]
  readonly inextensible: boolean
  /** The section's polar inertia over its mass. */
  readonly squaredGyration: number
  forceAt(node: number): Vec3
  momentOn(frame: number): Vec3
  /** The directions in which supports hold a node's displacement, and its rotation. */
  heldAlong(node: number): readonly Vec3[]
  heldAbout(node: number): readonly Vec3[]
}

export interface StrandFit {
  /** One of its nodes. */
  readonly node: number
  /** √(fᵀ M⁻¹ f) over the same of the loads. */
  readonly residual: number
  /** How many values have come to each bound. */
  readonly active: Readonly<Record<keyof Bounds, number>>
}

const MOST_PASSES = 12

/** Strands are the connected pieces of the rod, and each is fitted on its own. */
export function fitRestShape(rod: LoadedRod, bounds: Bounds): { rest: RestShape; strands: StrandFit[] } {
  const rest = { lengths: rod.edges.lengths.slice(), turns: new Float64Array(6 * rod.edges.count) }
  return { rest, strands: strandsOf(rod.edges).map((strand) => new Strand(rod, bounds, strand, rest).fit()) }
}

/** The edges of each, outwards from one of its ends, so that neighbours lie near each other. */
function strandsOf({ nodes }: Edges): number[][] {
  const around = new Map<number, number[]>()
  nodes.forEach((node, half) => around.get(node)?.push(half >> 1) ?? around.set(node, [half >> 1]))
  const seen = new Uint8Array(nodes.length / 2)
  const ends = [...around.values()].filter(({ length }) => length === 1).flat()
  return [...ends, ...seen.keys()].flatMap((first) => {
    if (seen[first]) return []
    const strand = [first]
    seen[first] = 1
    for (const edge of strand) {
      for (const half of [2 * edge, 2 * edge + 1]) {
        for (const next of around.get(nodes[half]) ?? []) {
          if (!seen[next]) strand.push(next)
          seen[next] = 1
        }
      }
    }
    return [strand]
  })
}

/** A column, with the bounds that it stands for, and what writes its value into the rest shape. */
interface Parameter extends Column {
  readonly limits?: readonly [low: keyof Bounds, high: keyof Bounds]
  readonly isTurn?: boolean
  set?(value: number): void
}

/** A half edge's part in a hinge. */
interface Side {
  readonly half: number
  readonly hinge: Hinge
  readonly section: readonly Vec3[]
}

/** The rows are the forces on its vertices, the torques about its edges and the moments on the frames of vertices. */
class Strand {
  private readonly vertexRows = new Map<number, number>()
  private readonly frameRows = new Map<number, number>()
  private readonly sides = new Map<number, Side>()
  /** 1 / √M, by row. */
  private readonly weights: Float64Array
  /** The column that is being summed. */
  private readonly sums: Float64Array
  private touched: number[] = []

  constructor(
    private readonly rod: LoadedRod,
    private readonly bounds: Bounds,
    private readonly strand: readonly number[],
    private readonly rest: RestShape,
  ) {
    const [{ edges, squaredGyration }, masses] = [rod, new Array<number>()]
    const lump = (rows: Map<number, number>, key: number, count: number, mass: number): void => {
      const first = rows.get(key) ?? masses.length
      rows.set(key, first)
      for (let row = first; row < first + count; row++) masses[row] = (masses[row] ?? 0) + mass
    }
    for (const edge of strand) {
      for (const half of [2 * edge, 2 * edge + 1]) {
        const [length, hinge] = [edges.lengths[edge] / 2, edges.hinge(half)]
        lump(this.vertexRows, edges.nodes[half], 3, length)
        lump(this.frameRows, edge, 1, squaredGyration * length)
        if (edges.beyond[half] >= edges.count) lump(this.frameRows, edges.beyond[half], 3, squaredGyration * length)
        this.sides.set(half, { half, hinge, section: sectionAxesIn(edges, half, hinge) })
      }
    }
    this.weights = Float64Array.from(masses, (mass) => 1 / Math.sqrt(mass))
    this.sums = new Float64Array(masses.length)
  }

  fit(): StrandFit {
    const [{ edges, stiffness }, { turns }, halves, loads] = [this.rod, this.rest, [...this.sides.keys()], this.loads()]
    const isCoupled = stiffness.slice(15, 18).some(Boolean)
    for (let pass = 1; ; pass++) {
      const [parameters, before] = [this.parameters(), halves.map((half) => this.hingeStiffness(half))]
      const { x, residual } = boundedLeastSquares(parameters, loads)
      parameters.forEach(({ set }, k) => set?.(x[k]))
      const factors = halves.map((half, k) => before[k] / this.hingeStiffness(half))
      const drift = factors.reduce((most, factor) => Math.max(most, Math.abs(factor - 1)), 0)
      const isClear = (k: number): boolean => !parameters[k].isTurn || Math.abs(x[k]) * (1 + drift) < parameters[k].high
      const isScaled = !isCoupled && parameters.every((_, k) => isClear(k))
      if (!isScaled && drift > 1e-9 && pass < MOST_PASSES) continue
      for (let k = 0; isScaled && k < 3 * halves.length; k++) {
        const side = Math.floor(k / 3)
        turns[3 * halves[side] + (k % 3)] *= factors[side]
      }
      const active = { shortest: 0, longest: 0, bend: 0, twist: 0 }
      parameters.forEach(({ limits, low, high }, k) => {
        if (limits && (x[k] === low || x[k] === high)) active[limits[Number(x[k] === high)]]++
      })
      // Lengths that have not come to rest leave as large a share of the moments unbalanced.
      return { node: edges.nodes[halves[0]], residual: residual / (norm(loads) || 1) + (isScaled ? 0 : drift), active }
    }
  }

  /** The moment of a half's hinge per unit of its turn, over that of the section per unit of curvature. */
  private hingeStiffness(half: number): number {
    return this.rest.lengths[half >> 1] / (2 * this.rod.edges.span(half, this.rest.lengths) ** 2)
  }

  private loads(): Float64Array {
    const { rod } = this
    for (const node of this.vertexRows.keys())
      if (rod.heldAlong(node).length < 3) this.addForce(node, rod.forceAt(node), 1)
    for (const frame of this.frameRows.keys()) this.addMoment(frame, rod.momentOn(frame), 1)
    const [loads, { rows, values }] = [new Float64Array(this.sums.length), this.column()]
    rows.forEach((row, k) => (loads[row] = values[k]))
    return loads
  }

  private parameters(): Parameter[] {
    const [{ edges }, parameters, done] = [this.rod, new Array<Parameter>(), new Set<number>()]
    for (const edge of this.strand) {
      parameters.push(this.stretch(edge))
      for (const half of [2 * edge, 2 * edge + 1]) {
        if (edges.hasHinge(half) && edges.partners[half] < half) parameters.push(...this.turns(half))
        if (!done.has(edges.nodes[half])) parameters.push(...this.reactions(half))
        done.add(edges.nodes[half])
      }
    }
    return parameters.filter(({ low, high }) => low < high)
  }

  /** The strain of an edge as it is drawn, or else its axial force. */
  private stretch(edge: number): Parameter {
    const [{ edges, inextensible }, { shortest, longest }] = [this.rod, this.bounds]
    if (inextensible) {
      this.addTension(edge, 1)
      return { ...this.column(), low: -Infinity, high: Infinity }
    }
    for (const half of [2 * edge, 2 * edge + 1]) this.addStrain(half, 1, [0, 0, 0])
    const { rows, values } = this.column()
    const set = (strain: number): void => void (this.rest.lengths[edge] = edges.lengths[edge] / (1 + strain))
    return { rows, values, low: 1 / longest - 1, high: 1 / shortest - 1, limits: ['longest', 'shortest'], set }
  }

  /** The rest turns of a half's hinge about the section's axes. The other side has the same ones, carried over the hinge. */
  private turns(half: number): Parameter[] {
    const [{ edges }, { lengths, turns }] = [this.rod, this.rest]
    const [partner, perSpan] = [edges.partners[half], -1 / edges.span(half, lengths)]
    const carried = partner < 0 ? [] : this.carried(half, partner)
    // The hinge at an end stands for half as much of the rod.
    const share = partner < 0 ? 0.5 : 1
    for (const each of partner < 0 ? [half] : [half, partner]) turns.fill(0, 3 * each, 3 * each + 3)
    return (['bend', 'bend', 'twist'] as const).map((limit, k) => {
      this.addStrain(half, 0, times(unitAxis(k), perSpan))
      if (partner >= 0) this.addStrain(partner, 0, times(carried[k], perSpan))
      const set = (turn: number): void => {
        turns[3 * half + k] = turn
        for (let c = 0; c < 3 && partner >= 0; c++) turns[3 * partner + c] += turn * carried[k][c]
      }
      const [{ rows, values }, high] = [this.column(), share * this.bounds[limit]]
      return { rows, values, low: -high, high, limits: [limit, limit], isTurn: true, set }
    })
  }

  /** The section's axes of one half, transported to its partner, in the axes of that. */
  private carried(half: number, partner: number): Vec3[] {
    const [own, other] = [half, partner].map((each) => this.rod.edges.axes[each >> 1])
    const sense = -sideOf(half) * sideOf(partner)
    const [from, to] = [own[2], times(other[2], sense)]
    return own.map((axis, k) => {
      const moved = k === 2 ? to : add(axis, times(add(from, to), -dot3(axis, to) / (1 + dot3(from, to))))
      return [sense * dot3(moved, other[0]), sense * dot3(moved, other[1]), sense * dot3(moved, other[2])]
    })
  }

  private reactions(half: number): Parameter[] {
    const { edges, heldAlong, heldAbout } = this.rod
    const free = (): Parameter => ({ ...this.column(), low: -Infinity, high: Infinity, isPreferred: true })
    return [
      ...heldAlong(edges.nodes[half]).map((direction) => {
        this.addForce(edges.nodes[half], direction, 1)
        return free()
      }),
      ...heldAbout(edges.nodes[half]).map((axis) => {
        for (const frame of edges.framesOfVertex(half)) this.addMoment(frame, axis, 1)
        return free()
      }),
    ]
  }

  /** Adds the inner forces of a half edge that has this stretch and these curvatures. */
  private addStrain(half: number, stretch: number, curvature: Vec3): void {
    const [{ edges, stiffness: D }, { lengths }, side] = [this.rod, this.rest, this.sides.get(half)]
    const stress = (i: number): number =>
      D[6 * i + 2] * stretch + D[6 * i + 3] * curvature[0] + D[6 * i + 4] * curvature[1] + D[6 * i + 5] * curvature[2]
    if (stress(2) !== 0) this.addTension(half >> 1, stress(2) / 2)
    const moment: Vec3 = [stress(3), stress(4), stress(5)]
    if (!side || !edges.hasHinge(half) || moment.every((value) => value === 0)) return
    // A small turn ψ across the hinge changes κ₁ by (1 − τ²) ψ₁ − 2τ ψ₃, κ₂ by (1 + τ²) ψ₂, and the twist by ψ₃ + τ ψ₁.
    const [[first, second, twist], { axes, tangent: tau }] = [combined(moment, side.section), side.hinge]
    const onBeyond = combined(
      [(1 - tau * tau) * first + tau * twist, (1 + tau * tau) * second, twist - 2 * tau * first],
      axes,
    )
    const share = lengths[half >> 1] / (2 * edges.span(half, lengths))
    this.addMoment(edges.beyond[half], onBeyond, share)
    this.addMoment(half >> 1, onBeyond, -share)
  }

  private addTension(edge: number, force: number): void {
    const { nodes, axes } = this.rod.edges
    this.addForce(nodes[2 * edge], axes[edge][2], -force)
    this.addForce(nodes[2 * edge + 1], axes[edge][2], force)
  }

  private addForce(node: number, force: Vec3, factor: number): void {
    this.addThree(this.vertexRows.get(node) ?? 0, force, factor)
  }

  /** What is across an edge acts as a couple on its vertices. */
  private addMoment(frame: number, moment: Vec3, factor: number): void {
    const { count, nodes, axes, lengths } = this.rod.edges
    const first = this.frameRows.get(frame) ?? 0
    if (frame >= count) return this.addThree(first, moment, factor)
    const couple = cross(moment, axes[frame][2])
    this.addTo(first, factor * dot3(moment, axes[frame][2]))
    this.addForce(nodes[2 * frame], couple, -factor / lengths[frame])
    this.addForce(nodes[2 * frame + 1], couple, factor / lengths[frame])
  }

  private addThree(first: number, vector: Vec3, factor: number): void {
    for (let c = 0; c < 3; c++) this.addTo(first + c, factor * vector[c])
  }

  private addTo(row: number, value: number): void {
    if (this.sums[row] === 0) this.touched.push(row)
    this.sums[row] += value
  }

  /** Takes what has been added since the last one. */
  private column(): Pick<Column, 'rows' | 'values'> {
    const [rows, values]: number[][] = [[], []]
    for (const row of this.touched) {
      if (this.sums[row] === 0) continue
      rows.push(row)
      values.push(this.sums[row] * this.weights[row])
      this.sums[row] = 0
    }
    this.touched = []
    return { rows, values }
  }
}

function combined(weights: Vec3, vectors: readonly Vec3[]): Vec3 {
  const along = (c: number): number =>
    weights[0] * vectors[0][c] + weights[1] * vectors[1][c] + weights[2] * vectors[2][c]
  return [along(0), along(1), along(2)]
}
