import type { Field, ModeShape } from '../graph/solution'

export const motionOf = (fields: readonly Field[]): Field | undefined =>
  fields.find(({ components }) => components === 3)

/** A mode's fields, scaled so that the largest motion of a point is 1. A real mode has no `imaginary` ones. */
export function partsOf(mode: ModeShape, onlyMotion: boolean = false): { real: Field[]; imaginary: Field[] } {
  const parts = [0, -Math.PI / 2].map((phase) => mode.fields(phase, onlyMotion))
  const [real, imaginary] = parts.map((fields) => motionOf(fields)?.values ?? new Float64Array())
  let [largest, lag] = [0, 0]
  for (let i = 0; i < real.length; i += 3) {
    const behind = Math.hypot(imaginary[i], imaginary[i + 1], imaginary[i + 2])
    largest = Math.max(largest, Math.hypot(real[i], real[i + 1], real[i + 2], behind))
    lag = Math.max(lag, behind)
  }
  const scaled = (fields: readonly Field[]): Field[] =>
    fields.map((field) => ({ ...field, values: field.values.map((value) => value / (largest || 1)) }))
  return { real: scaled(parts[0]), imaginary: lag > 1e-9 * largest ? scaled(parts[1]) : [] }
}
