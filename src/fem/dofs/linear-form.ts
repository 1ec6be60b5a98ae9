/** Σ weight · (value of an unknown), as the weights by unknown. */
export type LinearForm = ReadonlyMap<number, number>

/** A weight below this share of the largest one in a sum is rounding error. */
const ROUNDING = 1e-12

export const formOf = (unknown: number): LinearForm => new Map([[unknown, 1]])

/** Σ factors[k] · forms[k] */
export function combineForms(factors: ArrayLike<number>, forms: readonly LinearForm[]): LinearForm {
  const sum = new Map<number, number>()
  let largest = 0
  forms.forEach((form, k) => {
    for (const [unknown, weight] of form) {
      sum.set(unknown, (sum.get(unknown) ?? 0) + factors[k] * weight)
      largest = Math.max(largest, Math.abs(factors[k] * weight))
    }
  })
  for (const [unknown, weight] of sum) if (Math.abs(weight) <= ROUNDING * largest) sum.delete(unknown)
  return sum
}

/** Σ factors[k] · vectors[k], where a vector is a form for each of its components. */
export const blendForms = (factors: ArrayLike<number>, vectors: readonly (readonly LinearForm[])[]): LinearForm[] =>
  vectors[0].map((_, c) =>
    combineForms(
      factors,
      vectors.map((vector) => vector[c]),
    ),
  )

export function valueOf(form: LinearForm, values: ArrayLike<number>): number {
  let sum = 0
  for (const [unknown, weight] of form) sum += weight * values[unknown]
  return sum
}
