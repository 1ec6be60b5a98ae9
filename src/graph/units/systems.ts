import { readDimension, type Dimension } from './dimension'

/** A consistent set of units. Each measures time in seconds. */
export interface UnitSystem {
  readonly force: string
  readonly length: string
  readonly mass: string
  /** Of a force over an area. */
  readonly stress: string
}

export const UNIT_SYSTEMS: ReadonlyMap<string, UnitSystem> = new Map([
  ['N-mm', { force: 'N', length: 'mm', mass: 't', stress: 'MPa' }],
  ['N-m', { force: 'N', length: 'm', mass: 'kg', stress: 'Pa' }],
  ['kN-m', { force: 'kN', length: 'm', mass: 't', stress: 'kPa' }],
  ['lbf-in', { force: 'lbf', length: 'in', mass: 'slinch', stress: 'psi' }],
])

export const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹'

/** The unit of a dimension such as `force / area` in a named system. It is empty where there is none to show. */
export function unitOf(system: string | undefined, dimension: string | undefined): string {
  const [units, powers] = [UNIT_SYSTEMS.get(system ?? ''), readDimension(dimension ?? '')]
  return units && powers ? symbolOf(units, powers) : ''
}

export function symbolOf(units: UnitSystem, [force, length, time, angle]: Dimension): string {
  if (angle !== 0) return product([units.force, force], [units.length, length], ['°', angle], ['s', time])
  if (force === 1 && time === 2) return product([units.mass, 1], [units.length, length + 1])
  if (force === 1 && length === -2) return product([units.stress, 1], ['s', time])
  return product([units.force, force], [units.length, length], ['s', time])
}

function product(...factors: [symbol: string, power: number][]): string {
  const side = (sign: number): string =>
    factors
      .filter(([, power]) => power * sign > 0)
      .map(([symbol, power]) => symbol + (power * sign === 1 ? '' : (SUPERSCRIPTS[power * sign] ?? `^${power * sign}`)))
      .join('·')
  return side(-1) ? `${side(1) || 1}/${side(-1)}` : side(1)
}
