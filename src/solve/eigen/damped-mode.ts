import type { LinearSolver } from '../../linalg/linear-solver'
import { addCombination, addScaled, dot, norm, scale } from '../../linalg/vector'
import { figure } from '../load-factor'
import { AcceleratedIteration } from '../nonlinear/accelerated-iteration'
import type { Accelerator } from '../nonlinear/accelerators/accelerator'
import type { State } from '../problem'
import type { Work } from '../workspace'
import { dynamicStiffness, times, type UndampedMode, type Viscoelastic } from './undamped'

/*
 * The third algorithm of Cadou, Duigou, Damil and Potier-Ferry (2009, §2.1): modified Newton on the complex u and ω,
 * with the real matrix of the undamped mode.
 *
 * A state holds Re u, Im u, Re ω / ω₀, Im ω / ω₀, and a zero where accelerators expect λ. Their weights are thus real,
 * which also suits a modulus that depends on the real frequency, and so is not analytic in ω.
 */

export interface DampedMode {
  /** With ω² = (2π f)² (1 + i η). */
  readonly frequency: number
  readonly lossFactor: number
  readonly shape: readonly [real: Float64Array, imaginary: Float64Array]
}

export interface DampedIteration {
  readonly accelerator?: Accelerator
  readonly tolerance: number
  readonly maxIterations: number
  readonly solver: LinearSolver
  /** Counts what is spent. */
  readonly work: Work
  /** Is told each relative residual, from that of the undamped mode on. */
  observe(error: number): void
}

interface Point {
  readonly state: State
  readonly residual: Float64Array
  /** ‖R‖ / ‖ω₀² M u₀‖, or infinite if that is no number. */
  readonly error: number
}

/** The mode that an undamped one turns into, or why it was not found. */
export function dampedMode(system: Viscoelastic, start: UndampedMode, iteration: DampedIteration): DampedMode | string {
  const { tolerance, maxIterations, observe } = iteration
  const equations = new ModeEquations(system, start)
  let best = equations.evaluate(equations.start())
  const accelerated = new AcceleratedIteration(best, equations, iteration.accelerator)
  observe(best.error)
  if (best.error <= tolerance) return equations.modeOf(best.state)

  const newton = equations.factorize(iteration)
  try {
    for (let count = 0; best.error > tolerance; count++) {
      if (count === maxIterations) return `the residual was still ${figure(best.error)} after ${count} iterations`
      const { current } = accelerated
      const increment = newton.increment(current.residual)
      const plain = equations.evaluate(addScaled(current.state.slice(), 1, increment))
      iteration.work.iterations++
      if (plain.error === Infinity)
        return 'the iteration diverged, or came to a frequency where the core has no modulus'
      best = accelerated.advance(increment, plain)
      observe(best.error)
    }
    return equations.modeOf(best.state)
  } finally {
    newton.release()
  }
}

class ModeEquations {
  /** ω₀² M u₀ */
  private readonly inertia: Float64Array

  constructor(
    private readonly system: Viscoelastic,
    private readonly undamped: UndampedMode,
  ) {
    this.inertia = scale(times(system.mass, undamped.shape), undamped.omega ** 2)
  }

  start(): State {
    const state = new Float64Array(2 * this.system.size + 3)
    state.set(this.undamped.shape)
    state[2 * this.system.size] = 1
    return state
  }

  modeOf(state: State): DampedMode {
    const [re, im] = this.omegaSquared(state)
    return { frequency: Math.sqrt(re) / (2 * Math.PI), lossFactor: im / re, shape: this.partsOf(state) }
  }

  /** Every increment keeps u₀ᵀ M (u − u₀) = 0, so that equation has no residual. */
  evaluate(state: State): Point {
    const { faces, core, mass } = this.system
    const { frequency, shape } = this.modeOf(state)
    const [storage, loss] = this.system.modulus(frequency)
    const [re, im] = this.omegaSquared(state)
    const [real, imaginary] = shape.map((u) => [faces, core, mass].map((matrix) => times(matrix, u)))
    const residual = new Float64Array(state.length)
    const [first, second] = this.partsOf(residual)
    addCombination(first, [1, storage, -re, 0, -loss, im], [...real, ...imaginary])
    addCombination(second, [0, loss, -im, 1, storage, -re], [...real, ...imaginary])
    const error = norm(residual) / norm(this.inertia)
    return { state, residual, error: Number.isFinite(error + frequency) ? error : Infinity }
  }

  size({ error }: Point): number {
    return error
  }

  /**
   * Solves (K₀ − ω₀² M) Δu − 2 ω₀ M u₀ Δω = −R without bordering the matrix, which is singular. Δω makes the right-hand
   * side orthogonal to u₀; then the unknown that u₀ moves most can be held, and u₀ is taken out of the answer.
   */
  factorize({ solver, work }: DampedIteration): { increment(residual: Float64Array): State; release(): void } {
    const { system, inertia } = this
    const { modulus, omega, shape } = this.undamped
    const matrix = dynamicStiffness(system, modulus, omega)
    const shares = shape.map((value, i) => value * inertia[i])
    const held = shares.indexOf(Math.max(...shares))
    const { rows, columnStart } = matrix.pattern
    matrix.lower.fill(0, columnStart[held], columnStart[held + 1])
    rows.forEach((row, p) => row === held && (matrix.lower[p] = 0))
    matrix.lower[columnStart[held]] = 1
    const factors = solver.factorize(matrix)
    work.factorizations++

    const energy = dot(shape, inertia)
    const increment = (residual: Float64Array): State => {
      const change = scale(residual.slice(), -1)
      this.partsOf(change).forEach((part, k) => {
        const share = -dot(shape, part) / energy
        change[2 * system.size + k] = share / 2
        addScaled(part, share, inertia)[held] = 0
        factors.solve(part)
        work.solves++
        addScaled(part, -dot(inertia, part) / energy, shape)
      })
      return change
    }
    return { increment, release: () => factors.release() }
  }

  private partsOf(state: State): [Float64Array, Float64Array] {
    const { size } = this.system
    return [state.subarray(0, size), state.subarray(size, 2 * size)]
  }

  private omegaSquared(state: State): [number, number] {
    const [re, im] = state.slice(2 * this.system.size).map((part) => part * this.undamped.omega)
    return [re ** 2 - im ** 2, 2 * re * im]
  }
}
