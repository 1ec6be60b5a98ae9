/** A root of f between two points where its signs differ, by the Illinois method. Stops once |f| ≤ `small`. */
export function findRoot(f: (t: number) => number, low: number, high: number, small: number = 0): number {
  let [a, fa, b, fb] = [low, f(low), high, f(high)]
  if (Math.abs(fa) <= small) return a
  for (let i = 0; i < 100 && Math.abs(fb) > small && Math.abs(b - a) > 4 * Number.EPSILON * Math.abs(b); i++) {
    const t = b - (fb * (b - a)) / (fb - fa)
    const ft = f(t)
    if (ft * fb < 0) [a, fa] = [b, fb]
    else fa /= 2
    ;[b, fb] = [t, ft]
  }
  return b
}

/** The roots of f that the ascending `grid` brackets, in order. A root on the first grid point does not count. */
export function* rootsOn(f: (t: number) => number, grid: readonly number[]): Generator<number, void> {
  let before = f(grid[0])
  for (let i = 1; i < grid.length; i++) {
    const after = f(grid[i])
    if (before !== 0 && Math.sign(before) * Math.sign(after) <= 0) yield findRoot(f, grid[i - 1], grid[i])
    before = after
  }
}

export function evenGrid(from: number, to: number, intervals: number): number[] {
  return Array.from({ length: intervals + 1 }, (_, i) => (i === intervals ? to : from + ((to - from) * i) / intervals))
}
