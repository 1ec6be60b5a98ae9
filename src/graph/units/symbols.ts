import { DIMENSIONLESS, readDimension, times, type Dimension } from './dimension'
import type { UnitSystem } from './systems'

export interface Unit {
  /** In newtons, metres, seconds and degrees. */
  readonly size: number
  readonly dimension: Dimension
}

/** Exact by definition (NIST Special Publication 811, appendix B). */
const [INCH, FOOT, POUND, GRAVITY] = [0.0254, 0.3048, 0.45359237, 9.80665]
const LBF = POUND * GRAVITY
const PSI = LBF / INCH ** 2

const SIZES: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  length: { m: 1, km: 1e3, cm: 1e-2, mm: 1e-3, µm: 1e-6, μm: 1e-6, um: 1e-6, in: INCH, ft: FOOT },
  force: { N: 1, mN: 1e-3, kN: 1e3, MN: 1e6, kgf: GRAVITY, lbf: LBF, kip: 1e3 * LBF },
  'force × length': { Nm: 1, Nmm: 1e-3, kNm: 1e3, J: 1, kJ: 1e3 },
  'force / area': {
    Pa: 1,
    mPa: 1e-3,
    kPa: 1e3,
    MPa: 1e6,
    GPa: 1e9,
    bar: 1e5,
    psi: PSI,
    ksi: 1e3 * PSI,
    psf: PSI / 144,
  },
  mass: { kg: 1, g: 1e-3, t: 1e3, tonne: 1e3, lb: POUND, slug: LBF / FOOT, slinch: LBF / INCH },
  time: { s: 1, ms: 1e-3, min: 60 },
  '1 / time': { Hz: 1, kHz: 1e3 },
  degrees: { '°': 1, deg: 1, rad: 180 / Math.PI },
}

export const UNITS: ReadonlyMap<string, Unit> = new Map(
  Object.entries(SIZES).flatMap(([words, sizes]) =>
    Object.entries(sizes).map(([symbol, size]) => [symbol, { size, dimension: readDimension(words) ?? DIMENSIONLESS }]),
  ),
)

/** The unit `a × b ^ power`. */
export const productOf = (a: Unit, b: Unit, power: number): Unit => ({
  size: a.size * b.size ** power,
  dimension: times(a.dimension, b.dimension, power),
})

/** The size of the unit in which a system measures this dimension. */
export function sizeIn({ force, length }: UnitSystem, dimension: Dimension): number {
  return [force, length].reduce((size, symbol, i) => size * (UNITS.get(symbol)?.size ?? NaN) ** dimension[i], 1)
}
