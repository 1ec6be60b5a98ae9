export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2
}

export function secondsOf(work: () => unknown): number {
  const start = performance.now()
  work()
  return (performance.now() - start) / 1000
}

export const medianSeconds = (rounds: number, work: () => unknown): number =>
  median(Array.from({ length: rounds }, () => secondsOf(work)))

export const relativeError = (value: number, reference: number): number => Math.abs(value / reference - 1)

/** ‖x − y‖ / ‖y‖ */
export function relativeDistance(x: Float64Array, y: Float64Array): number {
  const squares = x.reduce((sum, value, i) => sum + (value - y[i]) ** 2, 0)
  return Math.sqrt(squares / y.reduce((sum, value) => sum + value ** 2, 0))
}
