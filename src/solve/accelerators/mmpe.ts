import { LuDecomposition, Matrix } from 'ml-matrix'
import { difference, dot } from '../../linalg/vector'
import { orthonormalize } from '../series/gram-schmidt'
import { cyclic, withoutLoad, type Accelerator, type Iterate } from './accelerator'

export interface MmpeOptions {
  readonly restart: number
  readonly projection: 'residuals' | 'increments'
  readonly orthonormalize: boolean
  /** How many components enter the scalar products. 0 is all. */
  readonly components: number
}

/**
 * Modified minimal polynomial extrapolation (Cadou, Duigou, Damil and Potier-Ferry 2009, §3):
 *
 *     Σ_l Y_i · (ΔS_{l+1} − ΔS_l) c_l = −Y_i · ΔS_1,    i, l = 1 … k − 1
 */
export function mmpe(options: MmpeOptions): Accelerator {
  return cyclic(options.restart, (cycle) => {
    const reduce = reduction(cycle[0], options.components)
    const increments = cycle.map(({ increment }) => reduce(increment))
    const chosen = options.projection === 'residuals' ? cycle.map(({ residual }) => reduce(residual)) : increments
    const raw = chosen.slice(0, -1)
    const projections = options.orthonormalize ? orthonormalize(raw, dot).basis : raw
    if (projections.length < raw.length) return undefined

    const changes = increments.slice(1).map((increment, l) => difference(increment, increments[l]))
    const system = new LuDecomposition(projections.map((y) => changes.map((change) => dot(y, change))))
    if (system.isSingular()) return undefined
    return system.solve(Matrix.columnVector(projections.map((y) => -dot(y, increments[0])))).to1DArray()
  })
}

/** Picks `count` components, spread evenly over the unknowns that move. */
function reduction({ increment }: Iterate, count: number): (vector: Float64Array) => Float64Array {
  if (count === 0) return withoutLoad
  const moving = [...withoutLoad(increment).keys()].filter((i) => increment[i] !== 0)
  if (count >= moving.length) return withoutLoad
  const picked = Array.from({ length: count }, (_, k) => moving[Math.floor(((k + 0.5) * moving.length) / count)])
  return (vector) => Float64Array.from(picked, (i) => vector[i])
}
