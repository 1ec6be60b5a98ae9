import { LuDecomposition, Matrix } from 'ml-matrix'
import { addCombination, difference, dot, norm, scale } from '../../../linalg/vector'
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
  // One for each cycle, which its first iterate stands for.
  const systems = new WeakMap<Iterate, ProjectedSystem>()
  return cyclic(options.restart, (cycle) => {
    const system = systems.get(cycle[0]) ?? new ProjectedSystem(cycle[0], options)
    systems.set(cycle[0], system)
    const weights = system.solve(cycle)
    return weights && combine(cycle, weights)
  })
}

/** MMPE's small system. Each iterate adds a row and a column to it, and the rest is kept. */
class ProjectedSystem {
  private readonly reduce: Reduction
  /** The first residual or increment of the cycle. */
  private readonly first: Float64Array
  private latest: Float64Array
  private readonly projections: Float64Array[] = []
  private readonly changes: Float64Array[] = []
  private readonly rows: number[][] = []
  private readonly right: number[] = []

  constructor(
    start: Iterate,
    private readonly options: MmpeOptions,
  ) {
    this.reduce = reduction(start, options.components)
    this.first = this.latest = this.reduce(options.projection === 'increments' ? start.increment : start.residual)
  }

  /** The weights of the increments, unless the system is singular. */
  solve(cycle: readonly Iterate[]): number[] | undefined {
    const onIncrements = this.options.projection === 'increments'
    for (let l = this.rows.length; l < cycle.length - (onIncrements ? 1 : 0); l++) {
      const increment = this.reduce(cycle[l].increment)
      const projection = this.options.orthonormalize ? unitRemainder(increment, this.projections) : increment
      if (!projection) return undefined
      this.grow(projection, this.reduce(onIncrements ? cycle[l + 1].increment : cycle[l].nextResidual))
    }
    const factors = new LuDecomposition(this.rows)
    return factors.isSingular() ? undefined : factors.solve(Matrix.columnVector(this.right)).to1DArray()
  }

  private grow(projection: Float64Array, next: Float64Array): void {
    const change = difference(next, this.latest)
    this.latest = next
    this.rows.forEach((row, i) => row.push(dot(this.projections[i], change)))
    this.projections.push(projection)
    this.changes.push(change)
    this.rows.push(this.changes.map((each) => dot(projection, each)))
    this.right.push(-dot(projection, this.first))
  }
}

/** A vector whose remainder is below this share of its length brings no new direction. */
const DEPENDENT = 1e-14

/** The direction that a vector adds to an orthonormal basis. A second pass follows if the first cancelled much. */
function unitRemainder(vector: Float64Array, basis: readonly Float64Array[]): Float64Array | undefined {
  const [rest, whole] = [vector.slice(), norm(vector)]
  const project = (): number => {
    const shares = basis.map((unit) => -dot(unit, rest))
    return norm(addCombination(rest, shares, basis))
  }
  const once = project()
  const length = once < whole / 2 ? project() : once
  return length > DEPENDENT * whole ? scale(rest, 1 / length) : undefined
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
