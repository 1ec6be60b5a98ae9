/** A value that was tried, and how far its result lies above the target. */
export interface Trial {
  readonly x: number
  readonly miss: number
}

/**
 * Where to look next for a zero that the first two trials enclose. As in Brent's method, it interpolates x over the last
 * three misses, and halves the bracket when that makes too little headway. Gives nothing once the bracket has closed.
 */
export function nextTrial(trials: readonly Trial[]): number | undefined {
  const [a, b] = bracketOf(trials)
  if (Math.abs(b - a) <= 1e-7 * Math.max(Math.abs(a), Math.abs(b))) return undefined
  const last = trials.slice(-3)
  const weightOf = (trial: Trial): number =>
    last.reduce((weight, other) => (other === trial ? weight : (weight * other.miss) / (other.miss - trial.miss)), 1)
  const x = last.reduce((sum, trial) => sum + weightOf(trial) * trial.x, 0)
  const isSlow = trials.length > 3 && Math.abs(last[2].miss) > Math.abs(last[0].miss) / 4
  return (x - a) * (x - b) < 0 && !isSlow ? x : (a + b) / 2
}

/** Each trial lies within the bracket before it, and replaces the end of its own sign. */
function bracketOf([first, second, ...later]: readonly Trial[]): [number, number] {
  const endLike = (end: Trial): number => (later.findLast(({ miss }) => miss * end.miss > 0) ?? end).x
  return [endLike(first), endLike(second)]
}
