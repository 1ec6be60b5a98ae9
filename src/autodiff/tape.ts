import type { FunctionName } from '../linalg/lanes'

/** A number on a tape, by its place there. */
export type Slot = number
export type Slots = readonly Slot[]

/** weight · x · y */
export type Product = readonly [weight: number, x: Slot, y: Slot]

/** The same, as it is kept. If a factor is 1, that is x. */
interface Summand {
  readonly weight: number
  readonly x: Slot
  readonly y: Slot
}

/** How a slot is made: the sum of some products, or else a function of one slot, whose derivative is `slope`. */
export interface Formula {
  readonly products: readonly Summand[]
  readonly call?: { readonly name: FunctionName; readonly of: Slot; readonly slope: Slot }
}

/**
 * A calculation written down as sums of products, once for a kind of element. Its derivatives are more slots on the
 * same tape, so an element states its equations once, and its tangent and its power series are exact.
 */
export class Tape {
  readonly one: Slot = 0
  readonly zero: Slot = 1
  readonly unknowns: Slot[] = []
  readonly constants: Slot[] = []
  /** The factors of the scaled loads and of the constant ones. */
  readonly factors: Slots
  /** An input has none. */
  readonly formulas: (Formula | undefined)[] = [undefined, { products: [] }]
  /** Whether a slot depends on the unknowns or the factors. */
  readonly varies: boolean[] = [false, false]

  constructor() {
    this.factors = this.input(2)
  }

  input(count: number, varies: boolean = true): Slot[] {
    return Array.from({ length: count }, () => this.push(undefined, varies))
  }

  unknown(count: number): Slots {
    return this.unknowns.slice(this.unknowns.push(...this.input(count)) - count)
  }

  /** Numbers that differ from element to element. */
  constant(count: number): Slots {
    return this.constants.slice(this.constants.push(...this.input(count, false)) - count)
  }

  sum(products: readonly Product[]): Slot {
    const terms: Summand[] = []
    for (const [weight, x, y] of products) this.include(terms, weight, x, y)
    return this.record(terms)
  }

  root(x: Slot): Slot {
    return this.call('root', x, (root) => this.sum([[0.5, this.one, this.reciprocal(root)]]))
  }

  reciprocal(x: Slot): Slot {
    return this.invert('reciprocal', x)
  }

  exp(x: Slot): Slot {
    return this.call('exp', x, (exp) => exp)
  }

  /** Its slope is NaN too unless x > 0. With a plain 1 / x, an energy in log J would give an inverted element forces. */
  log(x: Slot): Slot {
    return this.call('log', x, () => this.invert('positiveReciprocal', x))
  }

  atan(x: Slot): Slot {
    return this.call('atan', x, () =>
      this.reciprocal(
        this.sum([
          [1, this.one, this.one],
          [1, x, x],
        ]),
      ),
    )
  }

  cosineAndSine(angle: Slot): [Slot, Slot] {
    let sine = this.zero
    const cosine = this.call('cosine', angle, (cosine) => {
      sine = this.call('sine', angle, () => cosine)
      return this.sum([[-1, this.one, sine]])
    })
    return [cosine, sine]
  }

  /** The strains and stresses of the latest `work`. */
  conjugates?: readonly [strains: Slots, stresses: Slots]

  /** Virtual work: Σ stress · ∂strain/∂u for each unknown u, found by running the tape backwards. */
  work(strains: Slots, stresses: Slots): Slots {
    this.conjugates = [strains, stresses]
    const shares = this.formulas.map((): Product[] => [])
    strains.forEach((strain, k) => shares[strain].push([1, this.one, stresses[k]]))
    for (let slot = shares.length - 1; slot > 0; slot--) {
      const formula = this.formulas[slot]
      if (!formula || !this.varies[slot]) continue
      const adjoint = this.sum(shares[slot])
      if (formula.call) shares[formula.call.of].push([1, adjoint, formula.call.slope])
      for (const { weight, x, y } of formula.products) {
        shares[x].push([x === y ? 2 * weight : weight, adjoint, y])
        if (x !== y) shares[y].push([weight, adjoint, x])
      }
    }
    return this.unknowns.map((slot) => this.sum(shares[slot]))
  }

  gradient(energy: Slot): Slots {
    return this.work([energy], [this.one])
  }

  /**
   * The changes of the slots in `along`, which must ascend, when those in `seeds` change as given. `valueOf` says where
   * to read a factor's value, and `extra` what else to add to a slot's change.
   */
  rates(
    along: Slots,
    seeds: ReadonlyMap<Slot, Slot>,
    valueOf: (slot: Slot) => Slot = (slot) => slot,
    extra: ReadonlyMap<Slot, Slot> = new Map(),
  ): (slot: Slot) => Slot {
    const { one, zero } = this
    const rates = new Int32Array(this.formulas.length).fill(zero)
    seeds.forEach((rate, slot) => (rates[slot] = rate))
    for (const slot of along) {
      const formula = this.formulas[slot]
      if (!formula || seeds.has(slot)) continue
      const { products, call } = formula
      const terms: Summand[] = []
      this.include(terms, 1, one, extra.get(slot) ?? zero)
      if (call) this.include(terms, 1, valueOf(call.slope), rates[call.of])
      for (const { weight, x, y } of products) {
        if (rates[x] !== zero) this.include(terms, x === y ? 2 * weight : weight, valueOf(y), rates[x])
        if (rates[y] !== zero && x !== y) this.include(terms, weight, valueOf(x), rates[y])
      }
      rates[slot] = this.record(terms)
    }
    return (slot) => rates[slot]
  }

  /** In order: the slots that `outputs` are made from, and with `slopes` those that their changes are made from too. */
  ancestors(outputs: Slots, slopes: boolean): Slots {
    const needed = new Uint8Array(this.formulas.length)
    const found: Slot[] = []
    const need = (slot: Slot): void => {
      if (!needed[slot]) found.push(slot)
      needed[slot] = 1
    }
    outputs.forEach(need)
    for (const slot of found) {
      this.eachOperand(slot, need)
      if (slopes) need(this.formulas[slot]?.call?.slope ?? slot)
    }
    return Array.from(Int32Array.from(found).sort())
  }

  eachOperand(slot: Slot, visit: (operand: Slot) => void): void {
    const formula = this.formulas[slot]
    if (formula?.call) visit(formula.call.of)
    formula?.products.forEach(({ x, y }) => {
      visit(x)
      visit(y)
    })
  }

  private include(terms: Summand[], weight: number, x: Slot, y: Slot): void {
    if (weight === 0 || x === this.zero || y === this.zero) return
    terms.push(y === this.one ? { weight, x: y, y: x } : { weight, x, y })
  }

  private record(products: readonly Summand[]): Slot {
    if (products.length === 0) return this.zero
    if (products.length === 1 && products[0].weight === 1 && products[0].x === this.one) return products[0].y
    const varies = products.some(({ x, y }) => this.varies[x] || this.varies[y])
    return this.push({ products }, varies)
  }

  private invert(name: 'reciprocal' | 'positiveReciprocal', x: Slot): Slot {
    return this.call(name, x, (reciprocal) => this.sum([[-1, reciprocal, reciprocal]]))
  }

  /** The slope may be made from the result, so it is filled in afterwards. */
  private call(name: FunctionName, of: Slot, slopeOf: (result: Slot) => Slot): Slot {
    const result = this.push(undefined, this.varies[of])
    this.formulas[result] = { products: [], call: { name, of, slope: slopeOf(result) } }
    return result
  }

  private push(formula: Formula | undefined, varies: boolean): Slot {
    this.varies.push(varies)
    return this.formulas.push(formula) - 1
  }
}
