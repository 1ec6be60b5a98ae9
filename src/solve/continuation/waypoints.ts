import type { State } from '../problem'
import { slopeAt, stateAt } from './arc'
import type { Change, Critical } from './critical/survey'
import type { Piece } from './method'

/** An equilibrium state to draw. */
export interface Waypoint {
  readonly state: State
  /** The count of unstable modes from here on, if it is being watched. */
  readonly unstable?: number
  readonly critical?: Critical
  /** Set where the first point yields. */
  readonly yields?: boolean
}

/** Points drawn per piece of an exact arc. */
const SAMPLES = 24

/** The states of a step in order, with its limit points and the changes of stability among them. */
export function* waypoints(
  pieces: readonly Piece[],
  changes: readonly Change[],
  unstable?: number,
): Generator<Waypoint> {
  const pending = [...changes]
  function* upTo(place: number): Generator<Waypoint> {
    while (pending.length > 0 && pending[0].place <= place) {
      const [{ found, ...change }] = pending.splice(0, 1)
      unstable = change.unstable
      if (found) yield { state: found.state, unstable, critical: found }
    }
  }
  for (const [index, { arc, from, to, end, exact }] of pieces.entries()) {
    for (let k = 1; exact && k < SAMPLES; k++) {
      yield* upTo(index + k / SAMPLES)
      yield { state: stateAt(arc, from + ((to - from) * k) / SAMPLES), unstable }
    }
    yield* upTo(index + 1)
    if (changes.some(({ found }) => found?.state === end)) continue
    // Where the load stands still, the direction of the path is the critical mode.
    const isLimit = index < pieces.length - 1 && !changes.some(({ place, spurious }) => spurious && place === index + 1)
    const heading = isLimit ? slopeAt(arc, to) : undefined
    yield {
      state: end,
      unstable,
      critical: heading && { kind: 'limit', heading, modes: [{ shape: heading.with(-1, 0) }] },
    }
  }
}
