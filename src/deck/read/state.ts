import type { PlacedElement } from '../../mesh/import/abaqus-scope'
import type { Vec3 } from '../../mesh/vec3'
import type { Amplitude } from './amplitudes'
import type { Placed } from './findings'

/** Something that a step sets. */
export interface Setting {
  readonly values: readonly number[]
  readonly amplitude?: Amplitude
  readonly source: Placed
}

/** The one value is the displacement, or the rotation in radians. */
export interface Support extends Setting {
  /** The sets that it was given for. A node that was given by its number has ''. */
  readonly sets: readonly string[]
  /** Whether the node stays wherever it is. */
  readonly isFixed?: boolean
  /** In a motion: the table of times and factors on its change. */
  readonly table?: string
}

/** A force and a moment in global axes, or a temperature and its gradient less the initial ones. */
export interface NodalLoad extends Setting {
  readonly kind: 'force' | 'temperature'
  readonly node: number
  readonly set: string
}

/**
 * A `pressure` acts against a solid's outward normal and along a shell's normal. That on a `rim` pushes a shell's edge
 * inward, that on a `flank` acts along a beam's axes 1 and 2, and a `spin` is the square of a speed. The others are vectors in global axes.
 */
export interface ElementLoad extends Setting {
  readonly kind: 'pressure' | 'traction' | 'line' | 'rim' | 'flank' | 'body' | 'gravity' | 'spin'
  readonly element: PlacedElement
  /** The number of a solid's face or edge, or 0. */
  readonly side: number
  readonly set: string
  readonly about?: { readonly origin: Vec3; readonly axis: Vec3 }
}

export type Load = NodalLoad | ElementLoad

/** The supports and loads at one time. A later step replaces those of the same key. */
export interface State {
  /** By `supportKey`. */
  readonly supports: ReadonlyMap<number, Support>
  readonly loads: ReadonlyMap<string, Load>
}

export const AT_REST: State = { supports: new Map(), loads: new Map() }

export const supportKey = (node: number, component: number): number => 6 * node + component
export const nodeOfKey = (key: number): number => Math.floor(key / 6)

export const isZero = ({ values }: Pick<Setting, 'values'>): boolean => values.every((value) => value === 0)

export const scaled = <Each extends Setting>(setting: Each, factor: number): Each => ({
  ...setting,
  values: setting.values.map((value) => factor * value),
})

export const summed = <Each extends Setting>(setting: Each, other?: Setting): Each =>
  other ? { ...setting, values: setting.values.map((value, k) => value + other.values[k]) } : setting

/** A time in a step. */
export interface Instant {
  readonly step: number
  readonly total: number
  /** From 0 at the step's start to 1 at its end. */
  readonly share: number
}

/** What has no amplitude goes from its value `before` the step to its new one, in proportion to the time. */
export function stateAt(before: State, after: State, { step, total, share }: Instant): State {
  const settle = <Key, Each extends Setting>(
    old: ReadonlyMap<Key, Each>,
    now: ReadonlyMap<Key, Each>,
  ): Map<Key, Each> =>
    new Map(
      Array.from(now, ([key, setting]) => {
        const [{ amplitude }, earlier] = [setting, old.get(key)]
        if (amplitude)
          return [key, { ...scaled(setting, amplitude.at(amplitude.isTotal ? total : step)), amplitude: undefined }]
        return [
          key,
          share === 1 || earlier === setting
            ? setting
            : summed(scaled(setting, share), earlier && scaled(earlier, 1 - share)),
        ]
      }),
    )
  const loads = settle(before.loads, after.loads)
  for (const [key, load] of share < 1 ? before.loads : []) if (!loads.has(key)) loads.set(key, scaled(load, 1 - share))
  return { supports: settle(before.supports, after.supports), loads }
}

/** The loads that lead from one state to another: one for each kind and place, and none that is zero. */
export function increments(before: State, after: State): Load[] {
  const sums = new Map<string, Load>()
  const gather = (load: Load): void => {
    const place = 'node' in load ? load.node : [load.element.scope.instance.name, load.element.label, load.side]
    const key = `${load.kind} ${place} ${'about' in load ? JSON.stringify(load.about) : ''}`
    sums.set(key, summed(load, sums.get(key)))
  }
  for (const [key, load] of before.loads) if (after.loads.get(key) !== load) gather(scaled(load, -1))
  for (const [key, load] of after.loads) if (before.loads.get(key) !== load) gather(load)
  return [...sums.values()].filter((load) => !isZero(load))
}
