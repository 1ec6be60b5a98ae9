import type { Vec3 } from '../../mesh/vec3'
import type { DofHandler } from '../dofs/dof-handler'
import {
  PLASTIC_STATE,
  type FibreState,
  type MaterialLaw,
  type MaterialResponse,
  type SmoothedLaw,
} from '../materials/law'
import { LAW_MODES, type Values } from './term'

/** A change of temperature. The load factors multiply it by `factors`. */
export interface Heating {
  readonly factors: readonly [scaled: number, constant: number]
  covers(cell: number): boolean
  /** The change at the middle of the wall, and by how much more its top changes than its bottom. */
  at(place: Vec3): readonly [change: number, difference: number]
}

/** A free strain that is given outright, as that of a muscle is. The load factors multiply it by `factors`. */
export interface Actuation extends Pick<Heating, 'factors'> {
  /** The strains of the law at a point, in time. It is missing where there are none. */
  at(cell: number, place: Vec3): ((time: number) => readonly number[]) | undefined
  /** Given if they change with time. */
  readonly timeOf?: (values: Values) => number
}

/** What can be read at an integration point. */
export interface PointReading {
  /** Without the free strain. */
  readonly strain: Float64Array
  readonly stress: Float64Array
  readonly temperature: readonly [change: number, difference: number]
  /** Given if the law yields, and the state is not linearised. */
  readonly fibres?: readonly FibreState[]
}

/** The integration points of a block of elements: their law, their history and their temperature. */
export class MaterialPoints {
  /** For each point: the change and the difference that λ multiplies, and then the constant ones. */
  private temperatures?: Float64Array
  /** For each point: the free strains that λ multiplies, and then the constant ones. */
  private free?: Float64Array
  private readonly actuators: { point: number; factors: readonly number[]; at(time: number): readonly number[] }[] = []
  private clock?: Actuation['timeOf']
  private time = NaN
  private readonly historyOf: (values: Values) => Float64Array
  private readonly response: MaterialResponse

  /** `expansion` has the free strains of a unit change, and of a unit difference. */
  constructor(
    readonly law: MaterialLaw,
    readonly count: number,
    private readonly dofs: DofHandler,
    readonly expansion: readonly (readonly number[])[] = [],
  ) {
    const { size, stateSize } = law
    const [stress, tangent, after] = [size, size * size, stateSize].map((length) => new Float64Array(length))
    this.response = { stress, tangent, after }
    this.historyOf = dofs.addHistory(stateSize * count)
  }

  get isHeated(): boolean {
    return this.temperatures !== undefined || this.free !== undefined
  }

  get isActuated(): boolean {
    return this.free !== undefined
  }

  actuate(point: number, { factors, timeOf }: Actuation, at: (time: number) => readonly number[]): void {
    this.free ??= new Float64Array(2 * this.law.size * this.count)
    this.clock ??= timeOf
    this.actuators.push({ point, factors, at })
  }

  /** Brings the free strains to the time of these values, and gives that. */
  setTime(values: Values): number {
    const [{ free }, { size }, time] = [this, this.law, this.clock?.(values) ?? 0]
    if (!free || time === this.time) return time
    free.fill(0)
    for (const { point, factors, at } of this.actuators)
      at(time).forEach((strain, i) =>
        factors.forEach((factor, k) => (free[(2 * point + k) * size + i] += factor * strain)),
      )
    return (this.time = time)
  }

  heat(point: number, { factors, at }: Heating, place: Vec3): void {
    const [temperatures, own] = [(this.temperatures ??= new Float64Array(4 * this.count)), at(place)]
    for (let k = 0; k < 4; k++) temperatures[4 * point + k] += factors[k >> 1] * own[k % 2]
  }

  /** Takes from `strain` the free strain at these load factors. */
  relieve(point: number, scaled: number, constant: number, strain: Float64Array): Float64Array {
    const [{ free }, { size }] = [this, this.law]
    for (let i = 0, p = 2 * point * size; free && i < size; i++, p++)
      strain[i] -= scaled * free[p] + constant * free[p + size]
    if (!this.temperatures) return strain
    const temperature = this.temperatureOf(point, scaled, constant)
    this.expansion.forEach((free, k) => free.forEach((value, i) => (strain[i] -= temperature[k] * value)))
    return strain
  }

  /** Whether the first stiffness alone gives the stresses of all points, whatever their strains. */
  isLinear(at: Values): boolean {
    return !this.law.update || this.dofs.lawModeOf(at) === LAW_MODES.elastic
  }

  /** The law that gives the series at this state, if that is the smoothed one. */
  smoothedAt(at: Values): SmoothedLaw | undefined {
    const smoothed = this.law.plasticity?.smoothed
    return typeof smoothed === 'object' && this.dofs.lawModeOf(at) === LAW_MODES.smoothed ? smoothed : undefined
  }

  /**
   * Gives the response of each point to a strain from which the free strain has been taken, or nothing if the first
   * stiffness gives it. The arrays are used again for the next point. If `after` is given, the new history goes there.
   */
  responder(
    at: Values,
    after?: Values,
    isStressOnly: boolean = after !== undefined,
  ): (point: number, strain: Float64Array) => MaterialResponse | undefined {
    if (this.isLinear(at)) return () => undefined
    const [{ law, response }, smoothed] = [this, this.smoothedAt(at)]
    const [history, next] = [this.historyOf(at), after && this.historyOf(after)]
    return (point, strain) => {
      const first = point * law.stateSize
      const isVirgin = !smoothed && law.plasticity && history[first + PLASTIC_STATE.strain] === 0
      if (isVirgin && (law.yieldRatio?.(strain) ?? Infinity) <= 1) return undefined
      response.isStressOnly = isStressOnly
      ;(smoothed ?? law).update?.(strain, history.subarray(first, first + law.stateSize), response)
      next?.set(response.after, first)
      return response
    }
  }

  read(point: number, strain: Float64Array, at: Values, linearized: boolean): PointReading {
    const { stiffness, size, plasticity, stateSize } = this.law
    const response = linearized ? undefined : this.responder(at)(point, strain)
    const elastic = (): Float64Array =>
      strain.map((_, i) => strain.reduce((sum, e, j) => sum + stiffness[i * size + j] * e, 0))
    const after = plasticity && !linearized ? response?.after.slice() : undefined
    let fibres: readonly FibreState[] | undefined
    return {
      strain,
      stress: response?.stress.slice() ?? elastic(),
      temperature: this.temperatureOf(point, at[at.length - 2], at[at.length - 1]),
      // Few readings need them, and a section has hundreds.
      get fibres() {
        return linearized ? undefined : (fibres ??= plasticity?.fibres(strain, after ?? new Float64Array(stateSize)))
      },
    }
  }

  /** The largest of an entry of `PLASTIC_STATE` in the history. */
  largest(entry: number, at: Values): number {
    const [history, { stateSize, plasticity }] = [this.historyOf(at), this.law]
    let largest = 0
    for (let k = entry; plasticity && k < history.length; k += stateSize) largest = Math.max(largest, history[k])
    return largest
  }

  /** The largest free strain that λ multiplies. */
  largestExpansion(): number {
    const [free] = this.expansion
    const changes = this.temperatures?.filter((_, k) => k % 4 === 0) ?? new Float64Array()
    return (
      changes.reduce((most, change) => Math.max(most, Math.abs(change)), 0) * Math.max(0, ...(free ?? []).map(Math.abs))
    )
  }

  protected temperatureOf(point: number, scaled: number, constant: number): [number, number] {
    const own = (k: number): number => this.temperatures?.[4 * point + k] ?? 0
    return [scaled * own(0) + constant * own(2), scaled * own(1) + constant * own(3)]
  }
}
