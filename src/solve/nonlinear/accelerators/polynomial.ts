import { difference, dot } from '../../../linalg/vector'
import { leastSquares } from '../../continuation/series/gram-schmidt'
import { combine, cyclic, withoutLoad, type Accelerator, type Iterate } from './accelerator'

/* Both take a mean Σ γ_i S_i of the iterates, with Σ γ_i = 1, for which Σ γ_i ΔS_i is small. */

const incrementsOf = (cycle: readonly Iterate[]): Float64Array[] => cycle.map(({ increment }) => withoutLoad(increment))

/** Minimal polynomial extrapolation (Cabay and Jackson 1976): γ ∝ c, where c_k = 1 and ‖Σ c_i ΔS_i‖ is least. */
export function mpe(restart: number): Accelerator {
  return cyclic(restart, (cycle) => {
    const increments = incrementsOf(cycle)
    const c = [...leastSquares(increments.slice(0, -1), increments[increments.length - 1], dot), 1]
    const [total, ...tails] = c.map((_, l) => c.slice(l).reduce((sum, value) => sum + value))
    const weights = tails.map((tail) => tail / total)
    return combine(cycle, weights)
  })
}

/** Reduced rank extrapolation (Eddy 1979, Mešina 1977): ‖ΔS₀ + Σ c_l Δ²S_l‖ is least. */
export function rre(restart: number): Accelerator {
  return cyclic(restart, (cycle) => {
    const increments = incrementsOf(cycle)
    const changes = increments.slice(1).map((increment, l) => difference(increment, increments[l]))
    return combine(cycle, leastSquares(changes, increments[0], dot))
  })
}
