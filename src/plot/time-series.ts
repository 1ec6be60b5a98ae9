/** Calculations on values that are known at ascending, uneven times. */

export type Values = ArrayLike<number>

/** The index of the last time that is at most `t`, or 0 if there is none. */
export function indexAt(times: Values, t: number): number {
  let [low, high] = [0, times.length]
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (times[middle] <= t) low = middle
    else high = middle
  }
  return low
}

/** The indices of the smallest and the largest value, from `start` up to but not including `end`. The first wins a tie. */
export function extremesOf(
  values: Values,
  start: number = 0,
  end: number = values.length,
): [low: number, high: number] {
  let [low, high] = [start, start]
  for (let i = start + 1; i < end; i++) {
    if (values[i] < values[low]) low = i
    if (values[i] > values[high]) high = i
  }
  return [low, high]
}

/** The largest of the absolute values. */
export const magnitudeOf = (values: Values): number => Math.max(...extremesOf(values).map((i) => Math.abs(values[i])))

/** The derivative at each time, to second order: that of the parabola through the three nearest points. */
export function ratesOf(times: Values, values: Values): Float64Array {
  const count = times.length
  const slope = (i: number): number => (values[i + 1] - values[i]) / (times[i + 1] - times[i])
  return new Float64Array(count).map((_, i) => {
    if (count < 3) return slope(0)
    const k = Math.min(Math.max(i - 1, 0), count - 3)
    const secondDifference = (slope(k + 1) - slope(k)) / (times[k + 2] - times[k])
    return slope(k) + secondDifference * (2 * times[i] - times[k] - times[k + 1])
  })
}

/** The values as a function of time, by Hermite's cubics. Straight lines would cut the peaks off. */
export function interpolant(times: Values, values: Values): (t: number) => number {
  if (times.length < 2) return () => values[0]
  const rates = ratesOf(times, values)
  return (t) => {
    const i = Math.min(indexAt(times, t), times.length - 2)
    const [h, rise] = [times[i + 1] - times[i], values[i + 1] - values[i]]
    const s = (t - times[i]) / h
    return values[i] + s * rise + s * (1 - s) * ((1 - s) * (h * rates[i] - rise) - s * (h * rates[i + 1] - rise))
  }
}
