import type { CriticalPoint } from '../../graph/solution'
import type { NeutralMode } from '../../solve/eigen/stability-test'
import type { State } from '../../solve/problem'
import { compact } from './compact'

/** The memory that one run may spend on states, and the fewest that it keeps whatever their size. */
const [BYTES, FEWEST] = [24e6, 8]

/** A state, and the index of its point in the run's path. */
interface Frame<Values> {
  readonly index: number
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
}

/** The states of a run. When they grow too many, every second one is dropped, but never a critical point. */
export class Frames {
  private latest?: Frame<State>
  private earlier: KeptStates['earlier'] = []
  private criticalPoints: KeptStates['criticalPoints'] = []
  private modes: KeptStates['modes'] = []
  private stride = 1
  private index = -1

  constructor(private readonly linearized: boolean) {}

  add(state: State, history?: Float64Array): void {
    const { latest, index } = this
    if (latest && this.keeps(index)) {
      const frame = { ...latest, state: compact(latest.state) }
      const bytes = frame.state.byteLength + (frame.history?.byteLength ?? 0)
      this.earlier = [...this.earlier, frame]
      if (this.earlier.length - this.criticalPoints.length > Math.max(2 * FEWEST, BYTES / bytes)) this.thin()
    }
    this.latest = { index: ++this.index, state, history }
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

  private keeps(index: number): boolean {
    return index % this.stride === 0 || this.criticalPoints.some(({ point }) => point === index)
  }

  private thin(): void {
    this.stride *= 2
    this.earlier = this.earlier.filter(({ index }) => this.keeps(index))
  }
}
