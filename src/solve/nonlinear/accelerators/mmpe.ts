import { LuDecomposition, Matrix } from 'ml-matrix'
import { difference, dot } from '../../../linalg/vector'
import { orthonormalize } from '../../continuation/series/gram-schmidt'
import { combine, cyclic, withoutLoad, type Accelerator, type Iterate } from './accelerator'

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
 *     Σ_l Y_i · (ΔS_{l+1} − ΔS_l) c_l = −Y_i · ΔS_1
 *
 * With the residuals as Y it is solved in the form Σ_l ΔS_i · (R_l − R_{l−1}) c_l = −ΔS_i · R₀. For modified Newton on
 * a solid, where ΔS = −K⁻¹R, that is the same system. It also holds for HPP, whose iteration changes at every turn.
 */
export function mmpe(options: MmpeOptions): Accelerator {
  // Found once for each cycle, which its first iterate stands for.
  const reductions = new WeakMap<Iterate, Reduction>()
  return cyclic(options.restart, (cycle) => {
    const reduce = reductions.get(cycle[0]) ?? reduction(cycle[0], options.components)
    reductions.set(cycle[0], reduce)
    const increments = cycle.map(({ increment }) => reduce(increment))
    const [first, ...later] =
      options.projection === 'increments'
        ? increments
        : [cycle[0].residual, ...cycle.map(({ nextResidual }) => nextResidual)].map(reduce)
    const raw = increments.slice(0, later.length)
    const projections = options.orthonormalize ? orthonormalize(raw, dot).basis : raw
    if (projections.length < raw.length) return undefined

    const changes = later.map((vector, l) => difference(vector, l === 0 ? first : later[l - 1]))
    const system = new LuDecomposition(projections.map((y) => changes.map((change) => dot(y, change))))
    if (system.isSingular()) return undefined
    return combine(cycle, system.solve(Matrix.columnVector(projections.map((y) => -dot(y, first)))).to1DArray())
  })
}

type Reduction = (vector: Float64Array) => Float64Array

/** Picks `count` components, spread evenly over the unknowns that move. */
function reduction({ increment }: Iterate, count: number): Reduction {
  if (count === 0) return withoutLoad
  const moving = movingUnknowns(withoutLoad(increment))
  if (count >= moving.length) return withoutLoad
  const picked = Float64Array.from({ length: count }, (_, k) => moving[Math.floor(((k + 0.5) * moving.length) / count)])
  return (vector) => picked.map((i) => vector[i])
}

function movingUnknowns(increment: Float64Array): Int32Array {
  const moving = new Int32Array(increment.length)
  let count = 0
  for (let i = 0; i < increment.length; i++) if (increment[i] !== 0) moving[count++] = i
  return moving.subarray(0, count)
}
