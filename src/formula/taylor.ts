import { compileFormula } from './compile'
import { operandsOf, type Expression } from './parse'

/** The coefficient of aᵏ. */
export type Series = (k: number) => number

/**
 * Arithmetic on power series. Each coefficient is computed once, from those of lower order, so a formula's series is
 * exact and costs no more than its products do.
 */
export class Taylor {
  /** The divisors met so far. A path cannot pass a zero of one. */
  readonly divisors: Series[] = []
  private readonly caches: number[][] = []
  /** Without it, each level of a long sum would search all those below it. */
  private readonly varying = new Map<Expression, boolean>()

  constructor(private readonly variables: ReadonlyMap<string, Series>) {}

  /** Call this when the variables' coefficients of order k have changed. */
  forgetFrom(k: number): void {
    for (const cache of this.caches) cache.length = Math.min(cache.length, k)
  }

  seriesOf(node: Expression): Series {
    if (!this.varies(node)) return constant(compileFormula(node)())
    if (node.kind === 'name') return this.variables.get(node.name) ?? constant(NaN)
    if (node.kind === 'unary' && node.operator === '-') return times(-1, this.seriesOf(node.operand))
    if (node.kind === 'call' && node.name === 'pow') return this.raised(node.args[0], node.args[1])
    if (node.kind === 'call' && node.args.length === 1) return this.called(node.name, this.seriesOf(node.args[0]))
    if (node.kind === 'binary' && node.operator === '^') return this.raised(node.left, node.right)
    if (node.kind === 'binary' && '+-*/'.includes(node.operator)) {
      const [x, y] = [this.seriesOf(node.left), this.seriesOf(node.right)]
      if (node.operator === '*') return this.product(x, y)
      if (node.operator !== '/') return this.cached((k) => (node.operator === '+' ? x(k) + y(k) : x(k) - y(k)))
      this.divisors.push(y)
      return this.quotient(x, y)
    }
    throw notSmooth('operator' in node ? node.operator : 'name' in node ? node.name : 'this')
  }

  private varies(node: Expression): boolean {
    if (node.kind === 'name') return this.variables.has(node.name)
    const varies = this.varying.get(node) ?? operandsOf(node).some((part) => this.varies(part))
    this.varying.set(node, varies)
    return varies
  }

  private cached(coefficient: Series): Series {
    const cache: number[] = []
    this.caches.push(cache)
    return (k) => {
      while (cache.length <= k) cache.push(coefficient(cache.length))
      return cache[k]
    }
  }

  private product(x: Series, y: Series): Series {
    return this.cached((k) => sum(0, k, (r) => x(r) * y(k - r)))
  }

  private quotient(x: Series, y: Series): Series {
    const q: Series = this.cached((k) => (x(k) - sum(1, k, (r) => y(r) * q(k - r))) / y(0))
    return q
  }

  /** y = f(x), from y′ = f′(x) x′. The derivative may be written in terms of y. */
  private chain(x: Series, f: (value: number) => number, derivative: (y: Series) => Series): Series {
    let slope: Series | undefined
    const y: Series = this.cached((k) =>
      k === 0 ? f(x(0)) : sum(1, k, (r) => r * x(r) * (slope ??= derivative(y))(k - r)) / k,
    )
    return y
  }

  private raised(base: Expression, exponent: Expression): Series {
    const x = this.seriesOf(base)
    if (this.varies(exponent)) return this.called('exp', this.product(this.seriesOf(exponent), this.called('log', x)))
    const p = compileFormula(exponent)()
    if (p < 0) this.divisors.push(x)
    return this.power(x, p)
  }

  private power(x: Series, p: number): Series {
    if (!Number.isInteger(p) || p < 0)
      return this.chain(
        x,
        (value) => value ** p,
        (y) => times(p, this.quotient(y, x)),
      )
    // By products, which also holds where x is zero.
    if (p < 2) return p === 0 ? constant(1) : x
    const half = this.power(x, Math.floor(p / 2))
    return p % 2 === 0 ? this.product(half, half) : this.product(x, this.product(half, half))
  }

  private called(name: string, x: Series): Series {
    const onePlus = (sign: number, y: Series): Series => {
      const square = this.product(y, y)
      return (k) => Number(k === 0) + sign * square(k)
    }
    const pair = (odd: (v: number) => number, even: (v: number) => number, sign: number): [Series, Series] => {
      const first: Series = this.chain(x, odd, () => second)
      const second: Series = this.chain(x, even, () => times(sign, first))
      return [first, second]
    }
    const logarithm = (): Series => this.chain(x, Math.log, () => this.quotient(constant(1), x))
    const rules: Record<string, () => Series> = {
      exp: () => this.chain(x, Math.exp, (y) => y),
      log: logarithm,
      ln: logarithm,
      log10: () => times(Math.LOG10E, logarithm()),
      log2: () => times(Math.LOG2E, logarithm()),
      sqrt: () => this.power(x, 0.5),
      cbrt: () => this.chain(x, Math.cbrt, (y) => times(1 / 3, this.quotient(y, x))),
      sin: () => pair(Math.sin, Math.cos, -1)[0],
      cos: () => pair(Math.sin, Math.cos, -1)[1],
      sinh: () => pair(Math.sinh, Math.cosh, 1)[0],
      cosh: () => pair(Math.sinh, Math.cosh, 1)[1],
      tan: () => this.chain(x, Math.tan, (y) => onePlus(1, y)),
      tanh: () => this.chain(x, Math.tanh, (y) => onePlus(-1, y)),
      atan: () => this.chain(x, Math.atan, () => this.power(onePlus(1, x), -1)),
      atanh: () => this.chain(x, Math.atanh, () => this.power(onePlus(-1, x), -1)),
      asin: () => this.chain(x, Math.asin, () => this.power(onePlus(-1, x), -0.5)),
      acos: () => this.chain(x, Math.acos, () => times(-1, this.power(onePlus(-1, x), -0.5))),
      asinh: () => this.chain(x, Math.asinh, () => this.power(onePlus(1, x), -0.5)),
    }
    if (!Object.hasOwn(rules, name)) throw notSmooth(name)
    return rules[name]()
  }
}

const constant =
  (value: number): Series =>
  (k) =>
    k === 0 ? value : 0
const times =
  (factor: number, x: Series): Series =>
  (k) =>
    factor * x(k)

function sum(from: number, to: number, term: (r: number) => number): number {
  let total = 0
  for (let r = from; r <= to; r++) total += term(r)
  return total
}

const notSmooth = (name: string): Error =>
  new Error(
    `"${name}" of an unknown has no power series here. Use + − * / ^ and smooth functions, such as sqrt(u^2 + 1e-8) for abs(u).`,
  )
