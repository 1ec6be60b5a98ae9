import type { NodeContext } from './define-node'
import { commaWarning, readNumberList } from './number-list'

interface Range {
  readonly from: number
  readonly to: number
  /** Including both ends. */
  readonly count: number
  readonly spacing: 'linear' | 'geometric'
}

/** The distinct numbers in the text of a list's parameter `values`. */
export function listedValues(values: string, report: NodeContext['report']): number[] {
  const given = readNumberList('values', values)
  const warning = commaWarning('values', values)
  if (warning) report('warning', warning)
  const distinct = [...new Set(given)]
  if (distinct.length < given.length) report('note', 'A value that is listed twice is solved once.')
  return distinct
}

export function rangeValues({ from, to, count, spacing }: Range): number[] {
  if (spacing === 'geometric' && Math.sign(from) * Math.sign(to) <= 0) {
    throw new Error('A geometric range cannot reach or cross zero. Give from and to the same sign.')
  }
  const size = Math.max(Math.abs(from), Math.abs(to))
  const between = Array.from({ length: count - 2 }, (_, i) => {
    const share = (i + 1) / (count - 1)
    const value = spacing === 'linear' ? from * (1 - share) + to * share : from * (to / from) ** share
    // Rounded, so that 0.3 is the 0.3 of a finer range, and is not solved again.
    return spacing === 'linear' && Math.abs(value) < 1e-14 * size ? 0 : Number(value.toPrecision(13))
  })
  return [...new Set([from, ...between, to])]
}
