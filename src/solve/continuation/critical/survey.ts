import type { NeutralMode, StabilityTest } from '../../eigen/stability-test'
import { correct } from '../../nonlinear/correct'
import { newton } from '../../nonlinear/newton'
import type { Constraint, State } from '../../problem'
import { Tangent } from '../../tangent'
import { lambdaAlong, slopeAt, stateAt } from '../arc'
import { constraintOf } from '../direction'
import type { PathContext, Piece, ConvergedPoint, Stepper } from '../method'
import { holdModes, type HeldState } from './held-modes'

/** A place in a step: the index of a piece, plus the share of that piece. Whole numbers inside are limit points. */
type Place = number

export interface Critical {
  readonly kind: 'limit' | 'bifurcation' | 'hopf'
  /** The direction of the path there. */
  readonly heading: State
  readonly modes: readonly NeutralMode[]
}

/** Where the count of unstable modes changes. A limit point has neither state nor modes of its own here. */
export interface Change {
  readonly place: Place
  readonly unstable: number
  /** Set where the errors of a flat path make its λ turn, though the true tangent does not. */
  readonly spurious?: boolean
  readonly found?: Critical & { readonly state: State }
}

interface Sample {
  readonly place: Place
  readonly unstable: number
}

/** A solid's mode can lose and regain its stability only where the path bends. It is looked at whenever it has bent by this much. */
const BEND = 0.35
/** A critical point is located to this share of its piece, or of its λ if that is less. */
const RESOLUTION = 1e-7
/** Modes that cross within this share count as one multiple point, since the errors of the path can part them so far. */
const MULTIPLE = 1e-5
/** Within this share of a critical point, its modes are held while a state is corrected. */
const CLOSE = 0.02
/** An imperfection below this many tolerances is lost among the errors of the path. */
const FAINT = 3

/** Finds where the stability changes within one step. */
export class CriticalPointSearch {
  readonly changes: Change[] = []
  /** Whether the step went straight on where the path turns aside. Its changes then mean nothing. */
  jumped = false

  /** `budget` is how many critical points may still be located. Past it the changes are only counted. */
  constructor(
    private readonly context: PathContext,
    private readonly stepper: Stepper,
    private readonly from: ConvergedPoint,
    private readonly pieces: readonly Piece[],
    private readonly test: StabilityTest,
    private budget: number,
  ) {}

  run(first: number, last: number): this {
    let before: Sample = { place: 0, unstable: first }
    for (const place of this.lookouts()) {
      const sample = this.sample(place)
      this.explain(before, sample)
      before = sample
    }
    this.explain(before, { place: this.pieces.length, unstable: last })
    return this
  }

  /** Whether some changes were counted and not located. */
  get overwhelmed(): boolean {
    return this.budget < 0
  }

  /** Where to look inside the step. */
  private lookouts(): Place[] {
    const places: Place[] = []
    const heading = this.headingAt(0)
    let lambda = this.lambdaAt(0)
    const next = heading.slice()
    const { spacing } = this.test
    const gap = spacing ? spacing * Math.max(Math.abs(lambda), Math.abs(this.lambdaAt(this.pieces.length))) : Infinity
    for (let place = 1 / 32; place < this.pieces.length - 1 / 16; place += 1 / 16) {
      this.headingAt(place, next)
      if (this.context.workspace.angle(heading, next) < BEND && Math.abs(this.lambdaAt(place) - lambda) <= gap) continue
      places.push(place)
      heading.set(next)
      lambda = this.lambdaAt(place)
    }
    return places
  }

  private explain(low: Sample, high: Sample): void {
    if (this.jumped) return
    const limits = [...this.pieces.keys()].filter((place) => place > low.place && place < high.place)
    const jump = Math.abs(high.unstable - low.unstable)
    if (limits.length === 0) {
      if (jump > 0) this.locate(low, high)
    } else if (limits.length === 1 && jump === 0 && this.isRising(low.place) === this.isRising(high.place)) {
      this.changes.push({ place: limits[0], unstable: high.unstable, spurious: true })
    } else if (limits.length === 1 && (jump === 1 || high.place - low.place < 1e-4)) {
      this.changes.push({ place: limits[0], unstable: high.unstable })
    } else {
      // Off the middle, so that it never falls on a limit point.
      const middle = this.sample(limits.length > 1 ? limits[0] + 0.5 : 0.53 * low.place + 0.47 * high.place)
      this.explain(low, middle)
      this.explain(middle, high)
    }
  }

  /** False position on the margin, with its sign from the count, and a bisection whenever that is slow. */
  private locate(start: Sample, end: Sample): void {
    if (this.budget-- <= 0) return void this.changes.push({ place: end.place, unstable: end.unstable })
    const { resolution = RESOLUTION } = this.test
    let low: Sample & { margin?: number } = start
    let high: Sample & { margin?: number } = end
    let weakest: NeutralMode[] | undefined
    for (let round = 0, earlier = Infinity; high.place - low.place > resolution * this.scaleAt(high.place); round++) {
      const width = high.place - low.place
      const trusted = low.margin !== undefined && high.margin !== undefined && (round % 2 === 1 || width < earlier / 4)
      const share = trusted ? (low.margin ?? 0) / ((low.margin ?? 0) + (high.margin ?? 0)) : 0.5
      if (round % 2 === 0) earlier = width
      // A little beyond the guess, away from the nearer end, so that the bracket closes from both sides.
      const guess =
        share * width +
        (share < 0.5 ? 1 : -1) *
          (0.4 * resolution * this.scaleAt(high.place) + 0.05 * Math.min(share, 1 - share) * width)
      const place = low.place + guess
      const isClose = width < CLOSE * this.scaleAt(high.place) && !this.resolve(place).piece.exact
      const probe = this.at(place, weakest, (tangent) => {
        const look = { place, unstable: this.test.unstable(tangent), margin: this.test.margin(tangent) }
        if (isClose) weakest = this.test.neutralModes(tangent, Math.abs(high.unstable - low.unstable))
        return look
      })
      if (this.jumped) return
      if (probe.unstable === start.unstable) low = probe
      else high = probe
    }
    const { place } = high
    const further = place + MULTIPLE * this.scaleAt(place)
    const settled = high.unstable === end.unstable || further >= end.place ? high : this.sample(further, weakest)
    const { unstable } = settled
    if (unstable !== start.unstable) {
      const found = this.at(place, weakest, (tangent) => {
        const modes = this.test.neutralModes(tangent, Math.abs(unstable - start.unstable))
        const kind = modes[0].omega === undefined ? ('bifurcation' as const) : ('hopf' as const)
        return { kind, modes, state: tangent.state, heading: this.headingAt(place) }
      })
      this.changes.push({ place, unstable, found })
      if (found.kind === 'bifurcation' && !this.isOnPath(place, found.modes)) this.jumped = true
    }
    this.explain(settled, end)
  }

  /** Whether the path goes on through a point where these modes have no stiffness, or an imperfection turns it aside. */
  private isOnPath(place: Place, modes: readonly NeutralMode[]): boolean {
    if (this.resolve(place).piece.exact) return true
    const held = this.held(place, modes)
    return held !== undefined && held.error <= FAINT * this.stepper.tolerance
  }

  /** Nothing for an oscillation, at which the tangent is not singular. */
  private held(place: Place, modes: readonly NeutralMode[]): HeldState | undefined {
    if (modes.some(({ omega }) => omega !== undefined)) return undefined
    const { guess, normal } = this.guessAt(place)
    const shapes = modes.map(({ shape }) => shape)
    return holdModes(this.context.workspace, guess, normal, shapes, this.stepper.tolerance)
  }

  /** The share of a piece that resolutions are relative to. One step of a straight path can dwarf its first critical load. */
  private scaleAt(place: Place): number {
    const [first, here, last] = [0, place, this.pieces.length].map((each) => this.lambdaAt(each))
    return Math.max(1e-30, Math.min(1, (2 * Math.max(Math.abs(first), Math.abs(here))) / Math.abs(last - first) || 1))
  }

  private isRising(place: Place): boolean {
    return this.at(place, undefined, ({ response }) => this.context.workspace.dot(response, this.headingAt(place)) > 0)
  }

  private sample(place: Place, weakest?: readonly NeutralMode[]): Sample {
    return { place, unstable: this.at(place, weakest, (tangent) => this.test.unstable(tangent)) }
  }

  private at<Result>(
    place: Place,
    weakest: readonly NeutralMode[] | undefined,
    look: (tangent: Tangent) => Result,
  ): Result {
    const state = (weakest && this.held(place, weakest)?.state) ?? this.equilibriumAt(place)
    const tangent = new Tangent(this.context.workspace, state ?? this.guessAt(place).guess)
    try {
      // Between two branches there is often no equilibrium to be found, and no need to search on.
      if (!state && !this.isOnPath(place, this.test.neutralModes(tangent, 1))) this.jumped = true
      return look(tangent)
    } finally {
      tangent.release()
    }
  }

  /** Where the solver's own corrector fails, Newton's stands in, so that all solvers find the same points. */
  private equilibriumAt(place: Place): State | undefined {
    const { guess, normal } = this.guessAt(place)
    const own = this.stepper.settle(guess, normal, this.from)
    if (!own.failure) return own.point.state
    const { workspace, origin } = this.context
    const corrector = { corrector: newton, tolerance: this.stepper.tolerance, maxIterations: 12 }
    const { point, failure } = correct(workspace, corrector, {
      state: guess,
      constraint: normal,
      origin,
      prediction: origin,
    })
    return failure ? undefined : point.state
  }

  private guessAt(place: Place): { piece: Piece; guess: State; normal: Constraint } {
    const { piece, t } = this.resolve(place)
    const normal = constraintOf(this.context.workspace, 'arc-length', slopeAt(piece.arc, t))
    return { piece, guess: stateAt(piece.arc, t), normal }
  }

  private lambdaAt(place: Place): number {
    const { piece, t } = this.resolve(place)
    return lambdaAlong(piece.arc, t)
  }

  private headingAt(place: Place, spare?: State): State {
    const { piece, t } = this.resolve(place)
    return slopeAt(piece.arc, t, spare)
  }

  private resolve(place: Place): { piece: Piece; t: number } {
    const index = Math.min(Math.floor(place), this.pieces.length - 1)
    const piece = this.pieces[index]
    return { piece, t: piece.from + (place - index) * (piece.to - piece.from) }
  }
}
