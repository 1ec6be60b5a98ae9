/** A number on a tape, by its place there. */
export type Slot = number

/** factor · x · y */
export type Product = readonly [factor: number, x: Slot, y: Slot]

type Step =
  | { readonly products: readonly Product[] }
  | { readonly angle: Slot; readonly sign: 1 | -1; readonly partner: Slot }
  | undefined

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
  /** How each slot is computed. Inputs have no step. */
  private readonly steps: Step[] = [undefined]
  private readonly varies: boolean[] = [false]

  constructor() {
    this.factors = [this.push(undefined, true), this.push(undefined, true)]
  }

  get size(): number {
    return this.steps.length
  }

  unknown(count: number): Slot[] {
    return Array.from({ length: count }, () => this.unknowns[this.unknowns.push(this.push(undefined, true)) - 1])
  }

  /** Numbers that differ from element to element. */
  constant(count: number): Slot[] {
    return Array.from({ length: count }, () => this.constants[this.constants.push(this.push(undefined, false)) - 1])
  }

  sum(products: readonly Product[]): Slot {
    return this.push(
      { products },
      products.some(([, x, y]) => this.varies[x] || this.varies[y]),
    )
  }

  /** The angle must not depend on the unknowns. */
  cosineAndSine(angle: Slot): [Slot, Slot] {
    const cosine = this.size
    return [
      this.push({ angle, sign: -1, partner: cosine + 1 }, true),
      this.push({ angle, sign: 1, partner: cosine }, true),
    ]
  }

  /** The derivatives of `energy` by the unknowns, found by running the tape backwards. */
  gradient(energy: Slot): Slot[] {
    const shares = Array.from({ length: energy + 1 }, (): Product[] => [])
    shares[energy].push([1, this.one, this.one])
    for (let slot = energy; slot > 0; slot--) {
      const step = this.steps[slot]
      if (!step || !('products' in step) || !this.varies[slot] || shares[slot].length === 0) continue
      const adjoint = this.sum(shares[slot])
      for (const [factor, x, y] of step.products) {
        shares[x].push([factor, adjoint, y])
        shares[y].push([factor, adjoint, x])
      }
    }
    return this.unknowns.map((slot) => this.sum(shares[slot]))
  }

  /** Computes the order k of every slot from its inputs. Order r of a slot is at d[first + r · size + slot]. */
  evaluate(d: Float64Array, first: number, k: number): void {
    const { steps, varies, size } = this
    const last = first + k * size
    for (let slot = 1; slot < size; slot++) {
      const step = steps[slot]
      if (!step || (k > 0 && !varies[slot])) continue
      let sum = 0
      if ('products' in step) {
        for (const product of step.products) {
          const x = product[1]
          const y = product[2]
          let term = 0
          if (!varies[x]) term = d[first + x] * d[last + y]
          else if (!varies[y]) term = d[last + x] * d[first + y]
          else
            for (let low = first, high = last; low <= last; low += size, high -= size) term += d[low + x] * d[high + y]
          sum += product[0] * term
        }
      } else if (k === 0) sum = (step.sign < 0 ? Math.cos : Math.sin)(d[first + step.angle])
      else
        for (let r = 1; r <= k; r++)
          sum += (step.sign * r * d[first + r * size + step.angle] * d[last - r * size + step.partner]) / k
      d[last + slot] = sum
    }
  }

  private push(step: Step, varies: boolean): Slot {
    this.varies.push(varies)
    return this.steps.push(step) - 1
  }
}
