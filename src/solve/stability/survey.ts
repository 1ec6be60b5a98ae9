import { lambdaAlong, slopeAt, stateAt } from '../path/arc'
import { constraintOf } from '../path/direction'
import type { Course, Piece, Station, Stepper } from '../path/method'
import type { State } from '../problem'
import { Tangent } from '../tangent'
import type { NeutralMode, StabilityTest } from './test'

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
  readonly found?: Critical & { readonly state: State }
}

interface Sample {
  readonly place: Place
  readonly unstable: number
}

/** A solid's mode can lose and regain its stability only where the path bends. It is looked at whenever it has bent by this much. */
const BEND = 0.35
/** The share of a piece within which a critical point is located. Closer ones count as one multiple point. */
const RESOLUTION = 1e-7

/** Finds where the stability changes within one step. */
export class Survey {
  readonly changes: Change[] = []

  /** `budget` is how many critical points may still be located. Past it the changes are only counted. */
  constructor(
    private readonly course: Course,
    private readonly stepper: Stepper,
    private readonly from: Station,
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
      if (this.course.workspace.angle(heading, next) < BEND && Math.abs(this.lambdaAt(place) - lambda) <= gap) continue
      places.push(place)
      heading.set(next)
      lambda = this.lambdaAt(place)
    }
    return places
  }

  private explain(low: Sample, high: Sample): void {
    const limits = [...this.pieces.keys()].filter((place) => place > low.place && place < high.place)
    const jump = Math.abs(high.unstable - low.unstable)
    if (limits.length === 0) {
      if (jump > 0) this.locate(low, high)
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
    for (let round = 0, earlier = Infinity; high.place - low.place > resolution; round++) {
      const width = high.place - low.place
      const trusted = low.margin !== undefined && high.margin !== undefined && (round % 2 === 1 || width < earlier / 4)
      const share = trusted ? (low.margin ?? 0) / ((low.margin ?? 0) + (high.margin ?? 0)) : 0.5
      if (round % 2 === 0) earlier = width
      // A little beyond the guess, away from the nearer end, so that the bracket closes from both sides.
      const guess =
        share * width + (share < 0.5 ? 1 : -1) * (0.4 * resolution + 0.05 * Math.min(share, 1 - share) * width)
      const place = low.place + guess
      const probe = this.at(place, (tangent) => ({
        place,
        unstable: this.test.unstable(tangent),
        margin: this.test.margin(tangent),
      }))
      if (probe.unstable === start.unstable) low = probe
      else high = probe
    }
    const { place, unstable } = high
    const found = this.at(place, (tangent) => {
      const modes = this.test.neutralModes(tangent, Math.abs(unstable - start.unstable))
      const kind = modes[0].omega === undefined ? ('bifurcation' as const) : ('hopf' as const)
      return { kind, modes, state: tangent.state, heading: this.headingAt(place) }
    })
    this.changes.push({ place, unstable, found })
    this.explain(high, end)
  }

  private sample(place: Place): Sample {
    return { place, unstable: this.at(place, (tangent) => this.test.unstable(tangent)) }
  }

  private at<Result>(place: Place, look: (tangent: Tangent) => Result): Result {
    const { workspace } = this.course
    const { piece, t } = this.resolve(place)
    const guess = stateAt(piece.arc, t)
    const { point, failure } = this.stepper.settle(
      guess,
      constraintOf(workspace, 'arc-length', slopeAt(piece.arc, t)),
      this.from,
    )
    const tangent = new Tangent(workspace, failure ? guess : point.state)
    try {
      return look(tangent)
    } finally {
      tangent.release()
    }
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
