import { Krylov, type RitzPair } from '../../linalg/krylov'
import { scale } from '../../linalg/vector'
import type { Linearization, Operator, State } from '../problem'
import type { Workspace } from '../workspace'

export interface Eigenmode {
  readonly value: number
  readonly shape: State
}

export interface Eigenmodes {
  /** Ascending. There are fewer than were asked for if the problem has no more, or they did not converge. */
  readonly modes: readonly Eigenmode[]
  /** Whether the search ran out of room before all had converged. */
  readonly exhausted: boolean
}

const TOLERANCE = 1e-8

/**
 * The lowest positive v with (K + sign · v B) x = 0, for a stable K. Buckling has the stress stiffness as B and
 * sign = 1; vibration has the mass, sign = −1 and v = ω².
 *
 * A rough pass finds the lowest value, and a shift to just below it then separates the close ones that shells have.
 */
export function* lowestModes(
  workspace: Workspace,
  stiffness: Linearization,
  operator: Operator,
  sign: 1 | -1,
  count: number,
): Generator<number, Eigenmodes> {
  const spaceAt = (shift: number): { space: Krylov; stable: boolean; release(): void } => {
    const factors = workspace.factorize(stiffness, shift === 0 ? undefined : { operator, by: sign * shift })
    const space = new Krylov(workspace.problem.size + 1, (vectors) => {
      const images = vectors.map((x) => new Float64Array(x.length))
      vectors.forEach((x, k) => operator.addProduct(x, images[k]))
      factors.solveAll(images)
      return images.map((image) => scale(image, -sign))
    })
    return { space, stable: !factors.negativePivots, release: factors.release }
  }
  /** θ = 1 / (v − shift). Rounding can split a double real value into a complex pair. */
  const wanted = (space: Krylov): RitzPair[] => {
    const pairs = space.ritzPairs()
    const largest = Math.max(...pairs.map(({ re }) => Math.abs(re)))
    return pairs
      .filter(({ re, im }) => re > 1e-9 * largest && Math.abs(im) < 1e-5 * re)
      .sort((a, b) => b.re - a.re)
      .slice(0, count)
  }

  let { space, stable, release } = spaceAt(0)
  space.grow(30)
  let shift = 0.9 / (wanted(space).at(0)?.re ?? Infinity)
  for (let round = 0; shift > 0; round++) {
    yield 0.1
    release()
    ;({ space, stable, release } = spaceAt(shift))
    if (stable) break
    shift = round < 30 ? shift / 2 : 0
    if (shift === 0) ({ space, release } = spaceAt(0))
  }

  const room = 120 + 8 * count
  for (;;) {
    space.grow(Math.max(12, count, Math.round(space.dimension / 4)))
    const pairs = wanted(space)
    const unconverged = pairs.findIndex(({ error }) => !(error < TOLERANCE))
    const converged = unconverged < 0 ? pairs : pairs.slice(0, unconverged)
    if (converged.length === count || space.exhausted || space.dimension >= room) {
      release()
      const modes = converged.map((pair) => ({ value: shift + 1 / pair.re, shape: pair.vector()[pair.im < 0 ? 1 : 0] }))
      return { modes, exhausted: converged.length < pairs.length }
    }
    yield 0.2 + (0.8 * converged.length) / count
  }
}
