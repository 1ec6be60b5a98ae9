import { Krylov, randomVectors, type RitzPair } from '../../linalg/krylov'
import type { Factorization } from '../../linalg/linear-solver'
import { addScaled, dot, scale } from '../../linalg/vector'
import type { Operator, State } from '../problem'
import type { Tangent } from '../tangent'
import type { Workspace } from '../workspace'
import { withSteadySign } from './inertia'
import type { NeutralMode } from './stability-test'

/** What the steady equations do not tell of the motion M u̇ + R = 0. */
export interface FirstOrderSystem {
  massAt(at: State): Operator
  /** The norm of a disturbance, by a weight on each unknown, if M is not symmetric. `rate` turns displacements into velocities. */
  weights?(rate: number): Float64Array
  /** The inverse of its time scale. */
  rate(at: State): number
  /** How many modes may share an eigenvalue. */
  readonly multiplicity: number
}

/** A small disturbance Re(x eˢᵗ) of a steady state, with s = growth + i omega. It stands for its conjugate too. */
export interface Disturbance {
  readonly growth: number
  readonly omega: number
  /** The change of s that its residual amounts to. */
  readonly uncertainty: number
  /** The real and imaginary parts of x. */
  vector(): [State, State]
}

export interface Spectrum {
  /** Those that converged, the nearest to neutral first. */
  readonly disturbances: readonly Disturbance[]
  /** Whether all the others clearly decay. */
  readonly trusted: boolean
}

/** Frequencies are searched up to this many shifts. Beyond, a mode is counted only if it happens to converge. */
const BAND = 3
/** The uncertainties, in shifts, of an eigenvalue that is known, and of one by which a critical point is located. */
const [KNOWN, SHARP] = [1e-4, 1e-8]
/** Vectors per start vector: the fewest that a search from random ones takes, and the most. */
const [FEWEST, MOST] = [40, 300]

/**
 * The disturbances of M u̇ + R = 0, from (K + s M) x = 0, by Arnoldi's method on T = (K + σ M)⁻¹ M with the system's rate as σ.
 *
 * T has the eigenvalues θ = 1 / (σ − s). All decaying modes lie in the disc whose diameter runs from 0 to 1 / σ, with
 * the pressure's infinite ones at 0, so the growing ones are the outermost whatever their frequency. Vectors are
 * measured by their kinetic energy, which leaves out the pressure and the grading of the mesh.
 */
export class Disturbances {
  private readonly factors: Factorization
  private readonly space: Krylov
  private readonly width: number

  private constructor(
    workspace: Workspace,
    at: Tangent,
    private readonly mass: Operator,
    readonly shift: number,
    starts: readonly State[],
    private readonly weights?: Float64Array,
  ) {
    this.factors = workspace.factorize(at.linearization, { operator: mass, by: shift })
    const apply = (vectors: readonly State[]): State[] =>
      (weights ? vectors.map(this.momentum) : vectors).map(this.solve)
    this.space = new Krylov(at.state.length, apply, { starts, weigh: this.weigh, isPlain: weights !== undefined })
    this.width = starts.length
  }

  /** Lends the disturbances of a state whose rate is not zero. `known` modes, of a state nearby, shorten the search. */
  static of<Result>(
    workspace: Workspace,
    at: Tangent,
    { massAt, weights, rate, multiplicity }: FirstOrderSystem,
    known: readonly State[],
    use: (disturbances: Disturbances) => Result,
  ): Result {
    const starts =
      known.length === 0
        ? randomVectors(at.state.length, multiplicity)
        : randomVectors(known.length, multiplicity).map((weights) =>
            known.reduce(
              (sum, mode, k) => addScaled(sum, weights[k] + Math.sign(weights[k]), mode),
              at.state.map(() => 0),
            ),
          )
    const shift = rate(at.state)
    const disturbances = new Disturbances(workspace, at, massAt(at.state), shift, starts, weights?.(shift))
    try {
      return use(disturbances)
    } finally {
      disturbances.factors.release()
    }
  }

  /** Searches until no mode is left that may grow. */
  survey(): Spectrum {
    return this.search(FEWEST, (all) => all.every((each) => this.isDecided(each)))
  }

  /** Goes on until the mode that `distance` ranks first is sharp, and those that grow are known. */
  sharpen(distance: (disturbance: Disturbance) => number): Spectrum {
    return this.search(12, (all) => {
      const [nearest] = all.toSorted((a, b) => distance(a) - distance(b))
      return nearest?.uncertainty < SHARP * this.shift && all.every((each) => each.growth < 0 || this.isDecided(each))
    })
  }

  /**
   * The amplitude of the response to a force M f eⁱʷᵗ, with f the one start vector, up to a constant factor. It is
   * missing if it has not converged. (K + i ω M) x = M f is (I + (i ω − σ) T) x = T f, so one basis serves every ω.
   */
  response(omega: number): number | undefined {
    for (;;) {
      const { length, error } = this.space.resolvent(-this.shift, omega)
      if (error < KNOWN) return length
      if (this.isFull) return undefined
      this.space.grow(10)
    }
  }

  /** The mode, with the phase at which its real part has most energy. */
  modeOf({ omega, vector }: Disturbance): NeutralMode {
    // The basis does not control the pressures. One more solve makes them those of the velocities.
    const [re, im] = vector().map(this.momentum).map(this.solve)
    const product = (x: State, y: State): number => dot(x, this.weigh(y))
    const phase = Math.atan2(2 * product(re, im), product(re, re) - product(im, im)) / 2
    const shape = addScaled(scale(re.slice(), Math.cos(phase)), Math.sin(phase), im)
    const quadrature = addScaled(scale(im, Math.cos(phase)), -Math.sin(phase), re)
    const unit = scale(withSteadySign(shape.slice()), 1 / Math.sqrt(dot(shape, shape)))
    if (omega === 0) return { shape: unit }
    return { shape: unit, quadrature: scale(quadrature, 1 / dot(unit, shape)), omega }
  }

  private get isFull(): boolean {
    return this.space.exhausted || this.space.dimension >= MOST * this.width
  }

  private search(fewest: number, suffices: (inBand: Disturbance[]) => boolean): Spectrum {
    const { space, width, shift } = this
    for (space.grow(fewest * width - space.dimension); ; space.grow(Math.max(8 * width, space.dimension / 4))) {
      const all = space.ritzPairs().flatMap((pair) => this.disturbanceOf(pair))
      const trusted = suffices(all.filter(({ growth, omega }) => Math.hypot(Math.min(0, growth), omega) < BAND * shift))
      if (!trusted && !this.isFull) continue
      const disturbances = all
        .filter(({ uncertainty }) => uncertainty < KNOWN * shift)
        .sort((a, b) => Math.abs(a.growth) - Math.abs(b.growth))
      return { disturbances, trusted: trusted || space.exhausted }
    }
  }

  private isDecided({ growth, uncertainty }: Disturbance): boolean {
    const clear = uncertainty < Math.abs(growth) || uncertainty < SHARP * this.shift
    return clear && (growth < 0 || uncertainty < KNOWN * this.shift)
  }

  private disturbanceOf({ re, im, error, vector }: RitzPair): Disturbance[] {
    const size = Math.hypot(re, im)
    // Rounding can split a double real value into a complex pair.
    const real = Math.abs(im) < 1e-6 * size
    if (size * this.shift < 1e-8 || (im < 0 && !real)) return []
    const growth = this.shift - re / size ** 2
    const uncertainty = error / size
    if (!real) return [{ growth, omega: im / size ** 2, uncertainty, vector }]
    const part = (): [State, State] => {
      const x = vector()[im < 0 ? 1 : 0]
      return [x, x.map(() => 0)]
    }
    return [{ growth, omega: 0, uncertainty, vector: part }]
  }

  private readonly momentum = (x: State): State => {
    const image = new Float64Array(x.length)
    this.mass.addProduct(x, image)
    return image
  }

  private readonly weigh = (x: State): State => this.weights?.map((weight, i) => weight * x[i]) ?? this.momentum(x)

  private readonly solve = (forces: Float64Array): State => {
    const image = forces.slice()
    this.factors.solve(image, SHARP)
    return image
  }
}
