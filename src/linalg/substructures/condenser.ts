import { createDirectSolver } from '../direct-solver'
import type { Factorization } from '../linear-solver'
import type { PartLayout } from './layout'

/**
 * What a part is asked to do. `key` names one factorisation, since several may be alive. Results are written to the
 * arrays of the request, which are in shared memory if the part is on another thread.
 */
export type CondenserRequest =
  /** Writes −K_bi K_ii⁻¹ K_ib by columns, then the count of negative pivots, which is NaN if K_ii is singular. */
  | {
      readonly kind: 'condense'
      readonly key: number
      readonly lower: Float64Array
      readonly upper?: Float64Array
      readonly out: Float64Array
    }
  /** Given f_i in the part's vector, writes −K_bi K_ii⁻¹ f_i behind it. */
  | { readonly kind: 'reduce'; readonly key: number; readonly vector: Float64Array }
  /** Given f_i and u_b, replaces f_i by u_i. */
  | { readonly kind: 'recover'; readonly key: number; readonly vector: Float64Array }
  | { readonly kind: 'release'; readonly key: number }

/** The entries of K_ib and K_bi, in the order of the couplings. */
interface Condensed {
  readonly factors: Factorization
  readonly inward: Float64Array
  readonly outward: Float64Array
}

/** Condenses one part (Essakhi et al. 2003). K_ii⁻¹ K_ib is not kept: a second solve is cheaper than its memory. */
export class Condenser {
  private readonly solver = createDirectSolver()
  private readonly alive = new Map<number, Condensed>()

  constructor(private readonly layout: PartLayout) {}

  serve(request: CondenserRequest): void {
    if (request.kind === 'condense')
      return this.condense(request.key, request.lower, request.upper ?? request.lower, request.out)
    const condensed = this.alive.get(request.key)
    if (!condensed) return
    const { size } = this.layout.pattern
    if (request.kind === 'release') {
      condensed.factors.release()
      this.alive.delete(request.key)
    } else if (request.kind === 'reduce')
      this.reduce(condensed, request.vector.slice(0, size), request.vector.subarray(size))
    else {
      this.subtract(condensed.inward, 1, request.vector.subarray(size), request.vector)
      condensed.factors.solve(request.vector)
    }
  }

  private condense(key: number, lower: Float64Array, upper: Float64Array, out: Float64Array): void {
    const { pattern, entries, couplings, unknowns } = this.layout
    const coupled = (below: Float64Array, above: Float64Array): Float64Array =>
      Float64Array.from({ length: couplings.length / 3 }, (_, c) =>
        couplings[3 * c + 2] < 0 ? above[~couplings[3 * c + 2]] : below[couplings[3 * c + 2]],
      )
    const below = picked(lower, entries)
    const factors = this.solver.factorize({
      pattern,
      lower: below,
      upper: upper === lower ? below : picked(upper, entries),
    })
    const condensed = { factors, inward: coupled(lower, upper), outward: coupled(upper, lower) }
    this.alive.set(key, condensed)

    const width = unknowns.length - pattern.size
    const [unit, column] = [new Float64Array(width), new Float64Array(pattern.size)]
    for (let b = 0; b < width; b++) {
      unit.fill(0)[b] = -1
      this.subtract(condensed.inward, 1, unit, column.fill(0))
      this.reduce(condensed, column, out.subarray(b * width, (b + 1) * width))
    }
    out[width * width] = factors.singularAt === undefined ? (factors.negativePivots ?? 0) : NaN
  }

  private reduce({ factors, outward }: Condensed, interior: Float64Array, boundary: Float64Array): void {
    factors.solve(interior)
    this.subtract(outward, 0, interior, boundary.fill(0))
  }

  /** y −= K x, where x is on the interior if `from` is 0 and on the boundary if it is 1. */
  private subtract(values: Float64Array, from: 0 | 1, x: Float64Array, y: Float64Array): void {
    const { couplings } = this.layout
    for (let c = 0; c < values.length; c++) y[couplings[3 * c + 1 - from]] -= values[c] * x[couplings[3 * c + from]]
  }
}

function picked(values: Float64Array, places: ArrayLike<number>): Float64Array {
  const some = new Float64Array(places.length)
  for (let k = 0; k < some.length; k++) some[k] = values[places[k]]
  return some
}
