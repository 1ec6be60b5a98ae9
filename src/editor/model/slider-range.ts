import type { NumberSpec } from '../../graph/param'

export interface SliderRange {
  readonly min: number
  readonly max: number
  readonly step: number
}

/** From zero to about twice `value`, in round steps, and only as far as the parameter allows. */
export function sliderRange(value: number, { integer, min, max, above, below }: NumberSpec): SliderRange {
  const reach = 2 * Math.abs(value) || (integer ? 10 : 1)
  const fine = Number(`1e${Math.floor(Math.log10(reach / 40))}`)
  const step = integer ? Math.max(fine, 1) : fine
  // Counted in steps, since multiples of 0.1 do not compare exactly.
  const steps = (length: number): number => Number((length / step).toPrecision(12))
  const first = Math.max(
    value > 0 ? 0 : -Math.ceil(steps(reach)),
    Math.ceil(steps(min ?? -Infinity)),
    Math.floor(steps(above ?? -Infinity)) + 1,
  )
  const last = Math.min(
    value < 0 ? 0 : Math.ceil(steps(reach)),
    Math.floor(steps(max ?? Infinity)),
    Math.ceil(steps(below ?? Infinity)) - 1,
  )
  return { min: Number((first * step).toPrecision(12)), max: Number((last * step).toPrecision(12)), step }
}
