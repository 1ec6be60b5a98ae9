// The multifrontal method of Duff and Reid (1983). Each front is a dense matrix that gathers some columns of A and its
// children's contributions, eliminates what it stably can, and leaves the rest on a stack for its parent.
import type { SymbolicAnalysis } from './analyse'
import { Region, type Arena } from './arena'
import { factorLength } from './assembly-tree'
import { contributionLength, footprintOf, frontLength } from './footprint'
import type { Address } from './kernels'
import { setPhase, awaitPhase, DELAYED, SENT, SIZE, type Mailbox } from './mailbox'
import type { FrontRange } from './front-ranges'
import { Substitution, substitutionBytes, type Eliminated, type Front } from './substitution'

/** L D U of the scaled matrix. */
export interface Factors {
  /** The number of negative eigenvalues of D. In L D U each exchange of rows or columns adds one, as it turns the determinant's sign. */
  readonly negativePivots: number
  /** The largest entry met on the way. Those of the scaled matrix are near one. */
  readonly growth: number
  /** Overwrites each side b with (L D U)⁻¹ b, multiplying by `scales` before and after if they are given. */
  substitute(sides: readonly Float64Array[], scales?: Float64Array): void
  /** Frees what other threads hold of it. */
  release?(): void
}

/** The fronts to eliminate, and the matrix's values. A symmetric one has no `upper`. */
export interface EliminationInput {
  readonly analysis: SymbolicAnalysis
  readonly range: FrontRange
  readonly lower: Float64Array
  readonly upper?: Float64Array
  readonly scales: Float64Array
  readonly mailboxes: readonly Mailbox[]
}

/** What is left of a front for its parent: first the pivots that it delayed, then its boundary. */
interface Contribution extends Front {
  readonly child: number
  readonly delayed: number
  /** Where its values start on the stack, in doubles. */
  readonly offset: number
}

/** Factorises a range of the fronts, in an arena. */
export class Elimination implements Factors {
  negativePivots = 0
  growth = 0
  private readonly symmetric: boolean
  /** The row and column of each unknown in the front at hand. */
  private readonly places: Int32Array
  private readonly pending: Contribution[] = []
  private stacked = 0
  private readonly values: Region
  private readonly scratch: Region
  private readonly stack: Region
  private readonly substitution: Substitution

  constructor(
    private readonly input: EliminationInput,
    private readonly arena: Arena,
  ) {
    const { analysis, range, scales, upper } = input
    const [size, fronts] = [scales.length, range.to - range.from]
    this.symmetric = !upper
    this.places = new Int32Array(size)

    const { largestFront, stackLength, keptLength } = footprintOf(analysis.tree, range, this.symmetric)
    const scratchLength = arena.kernels.scratchLength(largestFront)
    arena.reset(
      8 * (frontLength(largestFront) + scratchLength + stackLength + keptLength) + substitutionBytes(size, fronts),
    )
    this.values = new Region(arena, frontLength(largestFront))
    this.scratch = new Region(arena, scratchLength)
    this.stack = new Region(arena, stackLength)
    this.substitution = new Substitution(arena, size, fronts)

    for (let f = range.from; f < range.to; f++) this.process(f)
    this.substitution.close()
  }

  substitute(sides: readonly Float64Array[], scales?: Float64Array): void {
    this.substitution.solve(sides, scales)
  }

  private process(f: number): void {
    const { analysis, range, mailboxes } = this.input
    const { tree } = analysis
    const { pending } = this
    let firstChild = pending.length
    while (firstChild > 0 && tree.parents[pending[firstChild - 1].child] === f) firstChild--
    const local = pending.splice(firstChild)
    const bottom = local.length > 0 ? local[0].offset : this.stacked
    const children = mailboxes.length > 0 ? this.receiveAll(f).concat(local) : local
    let delayed = 0
    for (const child of children) delayed += child.delayed
    const front = this.open(f, delayed)
    this.addEntries(f, front.size)
    this.addContributions(front, children)
    this.stacked = bottom

    const candidates = delayed + tree.pivotCounts[f]
    const eliminated = this.eliminate(front, candidates)
    this.substitution.add(
      eliminated,
      local.map(({ child }) => child - range.from),
    )
    if (tree.parents[f] < 0) return
    const contribution = this.handOn(f, eliminated, candidates - eliminated.pivots)
    const mailbox = mailboxes.find(({ child }) => child === f)
    if (mailbox) this.send(contribution, mailbox)
    else this.pending.push(contribution)
  }

  /** An empty front, whose first places are kept for the pivots that its children delayed. */
  private open(f: number, delayed: number): Front {
    const { arena, places, symmetric } = this
    const { start, items } = this.input.analysis.unknowns
    const size = delayed + start[f + 1] - start[f]
    const equations = arena.allocateIntegers(size)
    const unknowns = symmetric ? equations : arena.allocateIntegers(size)
    this.scratch.fit(arena.kernels.scratchLength(size))
    const corner = this.values.fit(frontLength(size)) / 8
    arena.doubles.fill(0, corner, corner + size * size)
    const { integers } = arena
    for (let k = delayed, p = start[f]; k < size; k++, p++) {
      integers[(equations >>> 2) + k] = integers[(unknowns >>> 2) + k] = items[p]
      places[items[p]] = k
    }
    return { size, equations, unknowns }
  }

  /** Copies the front's blocks of the scaled matrix. A symmetric front holds only its lower triangle. */
  private addEntries(f: number, size: number): void {
    const { places } = this
    const { analysis, scales, lower, upper } = this.input
    const { byFront, first, rows, columns, depths, columnStart } = analysis.blocks
    const { doubles } = this.arena
    const corner = (this.values.address / 8) | 0
    for (let q = byFront.start[f], end = byFront.start[f + 1]; q < end; q++) {
      const block = byFront.items[q]
      const top = first[rows[block]]
      const bottom = first[rows[block] + 1]
      const left = first[columns[block]]
      const right = first[columns[block] + 1]
      const row = places[top]
      const column = places[left]
      const isMirrored = !upper && row < column
      const down = isMirrored ? size : 1
      const across = isMirrored ? 1 : size
      const depth = depths[block]
      for (let j = left; j < right; j++) {
        const scale = scales[j]
        // A block on the diagonal has only its lower triangle.
        const skipped = j > top ? j - top : 0
        let p = columnStart[j + 1] - depth + skipped
        let below = corner + (row + skipped) * down + (column + j - left) * across
        let above = corner + (row + skipped) * size + column + j - left
        for (let i = top + skipped; i < bottom; i++, p++, below += down, above += size) {
          const rowScale = scales[i]
          if (upper) doubles[above] = rowScale * upper[p] * scale
          doubles[below] = rowScale * lower[p] * scale
        }
      }
    }
  }

  private addContributions(front: Front, children: readonly Contribution[]): void {
    const { integers, kernels } = this.arena
    const targets = this.scratch.address / 4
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
      kernels.extendAdd(this.values.address, front.size, block, size, this.scratch.address, this.symmetric)
    }
  }

  /** Eliminates, and keeps the factors. */
  private eliminate({ size, equations, unknowns }: Front, candidates: number): Eliminated {
    const { arena, symmetric } = this
    const { kernels } = arena
    const values = this.values.address
    const inverse = arena.allocateDoubles(2 * candidates)
    const pivots = symmetric
      ? kernels.eliminateSymmetric(values, size, candidates, unknowns, inverse, this.scratch.address)
      : kernels.eliminateUnsymmetric(values, size, candidates, equations, unknowns, inverse, this.scratch.address)
    this.growth = Math.max(this.growth, kernels.largestEntry.value)
    this.negativePivots += countNegative(arena.doubles, inverse / 8, pivots)
    if (!symmetric) this.negativePivots += kernels.exchanges.value

    const length = factorLength(pivots, size - pivots)
    const lower = arena.allocateDoubles(length)
    const upper = symmetric ? lower : arena.allocateDoubles(length)
    kernels.packTriangle(lower, values, size, pivots, 1, size)
    if (!symmetric) kernels.packTriangle(upper, values, size, pivots, size, 1)
    return { size, pivots, equations, unknowns, lower, upper, inverse }
  }

  private handOn(
    child: number,
    { size: whole, pivots, equations, unknowns }: Eliminated,
    delayed: number,
  ): Contribution {
    const [size, offset] = [whole - pivots, this.stacked]
    const block = this.push(size)
    this.arena.kernels.packContribution(block, this.values.address, whole, pivots, this.symmetric)
    return { size, equations: equations + 4 * pivots, unknowns: unknowns + 4 * pivots, child, delayed, offset }
  }

  /** Makes room on the stack for a contribution. */
  private push(size: number): Address {
    const offset = this.stacked
    this.stacked += contributionLength(size, this.symmetric)
    return this.stack.fit(this.stacked) + 8 * offset
  }

  private send(contribution: Contribution, mailbox: Mailbox): void {
    const [{ doubles, integers }, { size, delayed, offset, child }] = [this.arena, contribution]
    for (const list of ['equations', 'unknowns'] as const)
      mailbox[list].set(integers.subarray(contribution[list] / 4, contribution[list] / 4 + size))
    mailbox.values.set(doubles.subarray(this.stack.address / 8 + offset, this.stack.address / 8 + this.stacked))
    mailbox.header[SIZE] = size
    mailbox.header[DELAYED] = delayed
    setPhase(mailbox, SENT)
    this.substitution.outgoing = { ...contribution, front: child - this.input.range.from, mailbox }
  }

  private receiveAll(f: number): Contribution[] {
    return this.input.mailboxes.filter(({ parent }) => parent === f).map((mailbox) => this.receive(mailbox))
  }

  private receive(mailbox: Mailbox): Contribution {
    awaitPhase(mailbox, SENT)
    const [{ arena }, { header, child, parent }, offset] = [this, mailbox, this.stacked]
    const size = header[SIZE]
    const [equations, unknowns] = [mailbox.equations, mailbox.unknowns].map((list) => {
      const address = arena.allocateIntegers(size)
      arena.integers.set(list.subarray(0, size), address / 4)
      return address
    })
    const block = this.push(size)
    arena.doubles.set(mailbox.values.subarray(0, this.stacked - offset), block / 8)
    this.substitution.incoming.push({ size, equations, unknowns, front: parent - this.input.range.from, mailbox })
    return { size, equations, unknowns, child, delayed: header[DELAYED], offset }
  }
}

/** The negative eigenvalues of D⁻¹, given for each pivot its diagonal entry and its coupling to the next. */
function countNegative(inverse: Float64Array, first: number, pivots: number): number {
  let count = 0
  for (let p = first; p < first + 2 * pivots; p += 2) {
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
