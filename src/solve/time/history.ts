/** A factor that varies in time. */
export interface History {
  /** At a jump it has the value from before. */
  at(time: number): number
  /** The times between these two at which it has a kink or a jump. It throws if it does not reach that far. */
  corners(from: number, to: number): number[]
}

/** Rows of a time and a value, joined by straight lines. Two rows at one time make a jump. */
export function tableHistory(rows: readonly (readonly number[])[], beyond: 'refuse' | 'zero' | 'hold'): History {
  const wrong = rows.findIndex(([time], k) => k > 0 && time < rows[k - 1][0])
  if (wrong > 0) throw new Error(`Row ${wrong + 1} of the table goes back in time. Put the rows in order.`)
  if (rows.length < 2) throw new Error('The table needs two rows at least, each with a time and a value.')
  const [first, last] = [rows[0], rows[rows.length - 1]]
  const slack = 1e-9 * (last[0] - first[0])
  return {
    at(time) {
      if (time < first[0] - slack || time > last[0] + slack)
        return beyond === 'zero' ? 0 : (time < first[0] ? first : last)[1]
      let [low, high] = [0, rows.length - 1]
      while (high - low > 1) {
        const middle = (low + high) >> 1
        if (rows[middle][0] < time) low = middle
        else high = middle
      }
      const [[start, before], [end, after]] = [rows[low], rows[high]]
      return before + (after - before) * (Math.min(1, Math.max(0, (time - start) / (end - start))) || 0)
    },
    corners(from, to) {
      if (beyond === 'refuse' && (from < first[0] - slack || to > last[0] + slack)) {
        const fault =
          to > last[0] + slack
            ? `ends at t = ${last[0]}, and the motion goes on to ${to}`
            : `starts at t = ${first[0]}, after the motion does`
        throw new Error(
          `The table ${fault}. Lengthen it, shorten the duration, or say in beyond what holds outside it.`,
        )
      }
      const times = rows.map(([time]) => time)
      return (beyond === 'zero' ? times.with(0, first[0] - 2 * slack).with(-1, last[0] + slack) : times).filter(
        (time) => time > from && time < to,
      )
    },
  }
}

const SAMPLES = 4096
const MOST_CORNERS = 100_000

/** `branchAt` tells which of its smooth pieces a formula is on. Where that changes, bisection finds a corner. */
export function formulaHistory(
  name: string,
  formula: (time: number) => number,
  branchAt: (time: number) => string,
): History {
  return {
    at: formula,
    corners(from, to) {
      const corners: number[] = []
      for (let k = 0, start = from; k <= SAMPLES; k++) {
        const end = from + ((to - from) * k) / SAMPLES
        // At the start itself only the limit counts, as of sin(t) / t.
        if (k > 0 && !Number.isFinite(formula(end)))
          throw new Error(`${name} has no finite value at t = ${end}. Check its formula.`)
        while (branchAt(start) !== branchAt(end)) {
          let [low, high] = [start, end]
          for (let halvings = 0; halvings < 32; halvings++) {
            const middle = (low + high) / 2
            if (branchAt(middle) === branchAt(start)) low = middle
            else high = middle
          }
          if (corners.push(low) > MOST_CORNERS)
            throw new Error(`${name} has over 100,000 corners. Shorten the duration.`)
          start = high
        }
        start = end
      }
      return corners
    },
  }
}

export const product = (a: History, b: History): History => ({
  at: (time) => a.at(time) * b.at(time),
  corners: (from, to) => [...a.corners(from, to), ...b.corners(from, to)],
})
