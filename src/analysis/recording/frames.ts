import type { CriticalPoint } from '../../graph/solution'
import type { NeutralMode } from '../../solve/eigen/stability-test'
import type { State } from '../../solve/problem'
import { compact } from './compact'

/** The memory that one run may spend on states, and the fewest that it keeps whatever their size. */
const [BYTES, FEWEST] = [24e6, 8]

/** A state, and the index of its point in the run's path. */
interface Frame<Values> {
  readonly index: number
  /** Its number among those that were worth keeping. */
  readonly rank?: number
  readonly state: Values
  /** That of the materials, before the step that led here. */
  readonly history?: Float64Array
}

/** What a run keeps for the 3D view, as plain data. */
export interface KeptStates {
  readonly earlier: readonly Frame<Uint16Array>[]
  /** Exact, since a stage goes on from it. */
  readonly last: Frame<State>
  readonly criticalPoints: readonly CriticalPoint[]
  readonly modes: readonly { readonly label: string; readonly mode: NeutralMode }[]
  readonly linearized: boolean
  readonly parts?: Int32Array
  /** Given for a motion, at its last frame. Its states are a model's values, with the history of the materials in them. */
  readonly motion?: { readonly time: number; readonly velocity: Float64Array }
}

/** The states of a run. When they grow too many, every second one is dropped, but never a critical point. */
export class Frames {
  private latest?: Frame<State>
  private earlier: KeptStates['earlier'] = []
  private criticalPoints: KeptStates['criticalPoints'] = []
  private modes: KeptStates['modes'] = []
  private stride = 1
  private index = -1
  private rank = 0

  constructor(private readonly linearized: boolean) {}

  /** One that is not `isWorthKeeping` lasts only until the next. */
  add(state: State, history?: Float64Array, isWorthKeeping: boolean = true): void {
    const { latest } = this
    if (latest && this.keeps(latest)) {
      const frame = { ...latest, state: compact(latest.state) }
      const bytes = frame.state.byteLength + (frame.history?.byteLength ?? 0)
      this.earlier = [...this.earlier, frame]
      if (this.earlier.length - this.criticalPoints.length > Math.max(2 * FEWEST, BYTES / bytes)) this.thin()
    }
    this.latest = { index: ++this.index, rank: isWorthKeeping ? this.rank++ : NaN, state, history }
  }

  /** Names the state that was added last. */
  markCritical(label: string): void {
    this.criticalPoints = [...this.criticalPoints, { label, point: this.index }]
  }

  addMode(label: string, mode: NeutralMode): void {
    this.modes = [...this.modes, { label, mode }]
  }

  kept(parts?: Int32Array): KeptStates | undefined {
    const { earlier, latest, criticalPoints, modes, linearized } = this
    return latest && { earlier, last: latest, criticalPoints, modes, linearized, parts }
  }

  private keeps({ index, rank = index }: Frame<unknown>): boolean {
    return rank % this.stride === 0 || this.criticalPoints.some(({ point }) => point === index)
  }

  private thin(): void {
    this.stride *= 2
    this.earlier = this.earlier.filter((frame) => this.keeps(frame))
  }
}
