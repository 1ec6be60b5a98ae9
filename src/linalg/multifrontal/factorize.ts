// The multifrontal method of Duff and Reid (1983). Each front is a dense matrix that gathers some columns of A and its
// children's contributions, eliminates what it stably can, and leaves the rest on a stack for its parent.
import { listAt } from '../ordering/graph'
import type { SparseMatrix } from '../sparse'
import type { Analysis } from './analyse'
import { Region, type Arena } from './arena'
import { factorLength } from './assembly-tree'
import { contributionLength, footprintOf, frontLength } from './footprint'
import type { Address } from './kernels'

/** L D U of the scaled matrix, held in an arena. */
export interface Factors {
  /** The number of negative eigenvalues of D. */
  readonly negativePivots: number
  /** The largest entry met on the way. Those of the scaled matrix are near one. */
  readonly growth: number
  /** Overwrites b with (L D U)⁻¹ b, multiplying by `scales` before and after if they are given. */
  substitute(b: Float64Array, scales?: Float64Array): void
}

interface Front {
  readonly size: number
  /** The lists of its rows and columns, which are one list in a symmetric matrix. */
  readonly equations: Address
  readonly unknowns: Address
}

/** What is left of a front for its parent: first the pivots that it delayed, then its boundary. */
interface Contribution extends Front {
  readonly parent: number
  readonly delayed: number
  /** Where its values start on the stack, in doubles. */
  readonly offset: number
}

const RECORD_FIELDS = 7

export function factorize(matrix: SparseMatrix, scales: Float64Array, analysis: Analysis, arena: Arena): Factors {
  return new Elimination(matrix, scales, analysis, arena)
}

class Elimination implements Factors {
  negativePivots = 0
  growth = 0
  private readonly symmetric: boolean
  private readonly frontCount: number
  /** The row and column of each unknown in the front at hand. */
  private readonly places: Int32Array
  private readonly pending: Contribution[] = []
  private stacked = 0
  private readonly values: Region
  private readonly work: Region
  private readonly stack: Region
  private readonly records: Address
  private readonly rightSide: Address
  private readonly solution: Address

  constructor(
    private readonly matrix: SparseMatrix,
    private readonly scales: Float64Array,
    private readonly analysis: Analysis,
    private readonly arena: Arena,
  ) {
    const { size } = matrix.pattern
    this.symmetric = matrix.lower === matrix.upper
    this.frontCount = analysis.tree.parents.length
    this.places = new Int32Array(size)

    const { largestFront, stackLength, keptLength } = footprintOf(analysis.tree, this.symmetric)
    const workLength = arena.kernels.workLength(largestFront)
    const recordsLength = RECORD_FIELDS * this.frontCount
    arena.reset(8 * (frontLength(largestFront) + workLength + stackLength + keptLength + 2 * size) + 4 * recordsLength)
    this.values = new Region(arena, frontLength(largestFront))
    this.work = new Region(arena, workLength)
    this.stack = new Region(arena, stackLength)
    this.records = arena.allocateIntegers(recordsLength)
    this.rightSide = arena.allocateDoubles(size)
    this.solution = arena.allocateDoubles(size)

    for (let f = 0; f < this.frontCount; f++) this.process(f)
  }

  substitute(b: Float64Array, scales?: Float64Array): void {
    const { size } = this.matrix.pattern
    const rightSide = this.arena.doubles.subarray(this.rightSide / 8)
    const solution = this.arena.doubles.subarray(this.solution / 8)
    for (let i = 0; i < size; i++) rightSide[i] = scales ? scales[i] * b[i] : b[i]
    this.arena.kernels.substitute(this.records, this.frontCount, this.rightSide, this.solution, this.work.address)
    for (let i = 0; i < size; i++) b[i] = scales ? scales[i] * solution[i] : solution[i]
  }

  private process(f: number): void {
    const { tree, unknowns } = this.analysis
    const children = this.pending.splice(this.pending.findLastIndex(({ parent }) => parent !== f) + 1)
    const delayed = children.reduce((sum, child) => sum + child.delayed, 0)
    const own = listAt(unknowns, f)
    const front = this.open(delayed, own)
    this.addEntries(front, own.subarray(0, tree.pivotCounts[f]))
    this.addContributions(front, children)
    const candidates = delayed + tree.pivotCounts[f]
    const pivots = this.eliminate(f, front, candidates)
    if (tree.parents[f] >= 0) this.handOn(front, pivots, candidates - pivots, tree.parents[f])
  }

  /** An empty front, whose first places are kept for the pivots that its children delayed. */
  private open(delayed: number, own: Int32Array): Front {
    const { arena, places, symmetric } = this
    const size = delayed + own.length
    const equations = arena.allocateIntegers(size)
    const unknowns = symmetric ? equations : arena.allocateIntegers(size)
    this.work.fit(arena.kernels.workLength(size))
    const corner = this.values.fit(frontLength(size)) / 8
    arena.doubles.fill(0, corner, corner + size * size)
    arena.integers.set(own, equations / 4 + delayed)
    arena.integers.set(own, unknowns / 4 + delayed)
    for (let k = 0; k < own.length; k++) places[own[k]] = delayed + k
    return { size, equations, unknowns }
  }

  private addEntries({ size }: Front, pivots: Int32Array): void {
    const { places, scales, symmetric } = this
    const { start, partners, sources } = this.analysis.entries
    const { lower, upper } = this.matrix
    const values = this.arena.doubles.subarray(this.values.address / 8)
    for (const j of pivots) {
      for (let p = start[j]; p < start[j + 1]; p++) {
        const i = partners[p]
        values[places[j] * size + places[i]] = scales[i] * (i > j ? lower : upper)[sources[p]] * scales[j]
        if (symmetric) continue
        values[places[i] * size + places[j]] = scales[i] * (i > j ? upper : lower)[sources[p]] * scales[j]
      }
    }
  }

  private addContributions(front: Front, children: readonly Contribution[]): void {
    const { integers, kernels } = this.arena
    const targets = this.work.address / 4
    let free = 0
    for (const { size, delayed, equations, unknowns, offset } of children) {
      for (let k = 0; k < delayed; k++, free++) {
        integers[front.equations / 4 + free] = integers[equations / 4 + k]
        integers[front.unknowns / 4 + free] = integers[unknowns / 4 + k]
        integers[targets + k] = free
      }
      for (let k = delayed, first = unknowns / 4; k < size; k++)
        integers[targets + k] = this.places[integers[first + k]]
      const block = this.stack.address + 8 * offset
      kernels.extendAdd(this.values.address, front.size, block, size, this.work.address, this.symmetric)
    }
    if (children.length > 0) this.stacked = children[0].offset
  }

  /** Eliminates, keeps the factors and records where they are. Returns the number of pivots. */
  private eliminate(f: number, { size, equations, unknowns }: Front, candidates: number): number {
    const { arena, symmetric } = this
    const { kernels } = arena
    const values = this.values.address
    const inverse = arena.allocateDoubles(2 * candidates)
    const pivots = symmetric
      ? kernels.eliminateSymmetric(values, size, candidates, unknowns, inverse, this.work.address)
      : kernels.eliminateUnsymmetric(values, size, candidates, equations, unknowns, inverse, this.work.address)
    this.growth = Math.max(this.growth, kernels.largestEntry.value)
    this.negativePivots += countNegative(arena.doubles.subarray(inverse / 8, inverse / 8 + 2 * pivots))

    const length = factorLength(pivots, size - pivots)
    const lower = arena.allocateDoubles(length)
    const upper = symmetric ? lower : arena.allocateDoubles(length)
    kernels.packTriangle(lower, values, size, pivots, 1, size)
    if (!symmetric) kernels.packTriangle(upper, values, size, pivots, size, 1)
    arena.integers.set([size, pivots, equations, unknowns, lower, upper, inverse], this.records / 4 + RECORD_FIELDS * f)
    return pivots
  }

  private handOn(front: Front, pivots: number, delayed: number, parent: number): void {
    const size = front.size - pivots
    const offset = this.stacked
    this.stacked += contributionLength(size, this.symmetric)
    const block = this.stack.fit(this.stacked) + 8 * offset
    this.arena.kernels.packContribution(block, this.values.address, front.size, pivots, this.symmetric)
    const equations = front.equations + 4 * pivots
    const unknowns = front.unknowns + 4 * pivots
    this.pending.push({ size, equations, unknowns, parent, delayed, offset })
  }
}

/** The negative eigenvalues of D⁻¹, given for each pivot its diagonal entry and its coupling to the next. */
function countNegative(inverse: Float64Array): number {
  let count = 0
  for (let p = 0; p < inverse.length; p += 2) {
    const diagonal = inverse[p]
    const coupling = inverse[p + 1]
    if (coupling === 0) {
      if (diagonal < 0) count++
    } else {
      p += 2
      if (diagonal * inverse[p] < coupling ** 2) count++
      else if (diagonal < 0) count += 2
    }
  }
  return count
}
