/** A number on a tape, by its place there. */
export type Slot = number

/** factor · x · y */
export type Product = readonly [factor: number, x: Slot, y: Slot]

/** A cosine, with sign −1, or a sine. Each is the other's partner. */
interface Turn {
  readonly angle: Slot
  readonly sign: 1 | -1
  readonly partner: Slot
}

/**
 * A calculation written down as sums of products, once for a kind of element. From it follow the exact gradient, and
 * the value, the tangent and the power series of anything on it. An element then needs to state only its energy.
 */
export class Tape {
  readonly one: Slot = 0
  readonly unknowns: Slot[] = []
  readonly constants: Slot[] = []
  /** The factors of the scaled loads and of the constant ones. */
  readonly factors: readonly Slot[]
  /** The products that make each slot. An input has none. */
  private readonly steps: (readonly Product[])[] = [[]]
  private readonly varies: boolean[] = [false]
  private readonly turns: Turn[] = []
  /** The same products laid flat, for speed. A factor that does not vary stands first, as ~slot. */
  private readonly starts = [0, 0]
  private readonly operands: number[] = []
  private readonly weights: number[] = []

  constructor() {
    this.factors = [this.push([], true), this.push([], true)]
  }

  get size(): number {
    return this.steps.length
  }

  unknown(count: number): Slot[] {
    return Array.from({ length: count }, () => this.unknowns[this.unknowns.push(this.push([], true)) - 1])
  }

  /** Numbers that differ from element to element. */
  constant(count: number): Slot[] {
    return Array.from({ length: count }, () => this.constants[this.constants.push(this.push([], false)) - 1])
  }

  sum(products: readonly Product[]): Slot {
    return this.push(
      products,
      products.some(([, x, y]) => this.varies[x] || this.varies[y]),
    )
  }

  /** The angle must not depend on the unknowns. */
  cosineAndSine(angle: Slot): [Slot, Slot] {
    const [cosine, sine] = [this.push([], true), this.push([], true)]
    this.turns[cosine] = { angle, sign: -1, partner: sine }
    this.turns[sine] = { angle, sign: 1, partner: cosine }
    return [cosine, sine]
  }

  /** The derivatives of `energy` by the unknowns, found by running the tape backwards. */
  gradient(energy: Slot): Slot[] {
    const shares = Array.from({ length: energy + 1 }, (): Product[] => [])
    shares[energy].push([1, this.one, this.one])
    for (let slot = energy; slot > 0; slot--) {
      const products = this.steps[slot]
      if (products.length === 0 || !this.varies[slot] || shares[slot].length === 0) continue
      const adjoint = this.sum(shares[slot])
      for (const [factor, x, y] of products) {
        shares[x].push([factor, adjoint, y])
        shares[y].push([factor, adjoint, x])
      }
    }
    return this.unknowns.map((slot) => this.sum(shares[slot]))
  }

  /** Computes the order k of every slot from its inputs. Order r of a slot is at d[first + r · size + slot]. */
  evaluate(d: Float64Array, first: number, k: number): void {
    const { size, starts, operands, weights, turns } = this
    const last = first + k * size
    for (let slot = 1; slot < size; slot++) {
      const end = starts[slot + 1]
      let sum = 0
      for (let p = starts[slot]; p < end; p++) {
        const x = operands[2 * p]
        const y = operands[2 * p + 1]
        let term = 0
        if (x < 0) term = d[first + ~x] * d[last + y]
        else
          for (let low = first + x, high = last + y; low <= last + x; low += size, high -= size)
            term += d[low] * d[high]
        sum += weights[p] * term
      }
      if (end > starts[slot]) d[last + slot] = sum
      else if (slot < turns.length && turns[slot]) d[last + slot] = turned(turns[slot], d, first, k, size)
    }
  }

  private push(products: readonly Product[], varies: boolean): Slot {
    for (const [factor, ...pair] of products) {
      const [x, y] = this.varies[pair[1]] ? pair : pair.toReversed()
      this.operands.push(this.varies[x] ? x : ~x, y)
      this.weights.push(factor)
    }
    this.starts.push(this.weights.length)
    this.varies.push(varies)
    return this.steps.push(products) - 1
  }
}

/** From c′ = −s φ′ and s′ = c φ′. */
function turned({ angle, sign, partner }: Turn, d: Float64Array, first: number, k: number, size: number): number {
  if (k === 0) return (sign < 0 ? Math.cos : Math.sin)(d[first + angle])
  let sum = 0
  for (let r = 1; r <= k; r++) sum += r * d[first + r * size + angle] * d[first + (k - r) * size + partner]
  return (sign * sum) / k
}
