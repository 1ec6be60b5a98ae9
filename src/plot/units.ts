import type { ModeQuantity, Run } from '../graph/result'

const entry = (units: Readonly<Record<string, string>> | undefined, name: string): string =>
  units && Object.hasOwn(units, name) ? units[name] : ''

/** Runs share an axis or a column, so it has a unit only if they agree on one. */
function shared(units: readonly string[]): string {
  return new Set(units).size === 1 ? units[0] : ''
}

export const probeUnit = (runs: readonly Run[], name: string): string =>
  shared(
    runs
      .filter(({ path, profiles = {} }) => Object.hasOwn(path.probes, name) || Object.hasOwn(profiles, name))
      .map(({ units }) => entry(units?.probes, name)),
  )

export const lengthUnit = (runs: readonly Run[]): string => runs.at(0)?.units?.length ?? ''

export const listUnit = (runs: readonly Run[], list: string): string => entry(runs.at(0)?.units?.parameters, list)

/** Every system measures time in seconds. */
export const modeUnit = (runs: readonly Run[], quantity: ModeQuantity): string =>
  quantity === 'frequency' && runs.at(0)?.units ? 'Hz' : ''

export const timeUnit = (runs: readonly Run[]): string => (runs.at(0)?.units ? 's' : '')

/** Of the rate at which a probe changes. */
export function rateUnit(runs: readonly Run[], name: string): string {
  const unit = probeUnit(runs, name)
  if (unit.endsWith('/s')) return `${unit}²`
  return unit && (unit.includes('/') ? `(${unit})/s` : `${unit}/s`)
}

export const energyUnit = (runs: readonly Run[]): string => memberUnit(runs, 'moment')

/** Of a force, a moment or a stress in a member. */
export function memberUnit(runs: readonly Run[], quantity: string): string {
  const units = runs.at(0)?.units
  if (!units) return ''
  if (/moment|torque/i.test(quantity)) return `${units.force}·${units.length}`
  return /stress/i.test(quantity) ? units.stress : units.force
}

/** A heading or the name of an axis, such as "w (mm)". */
export const withUnit = (name: string, unit: string): string => (unit ? `${name} (${unit})` : name)
