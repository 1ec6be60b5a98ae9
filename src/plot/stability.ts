import { curve, line, type Look, type Pen, type Point, type Series, type Trace } from './traces'

/* Once a plot shows stability, a dash means unstable and nothing else. */

const UNSTABLE = [6, 4]

export const showsStability = (traces: readonly Trace[]): boolean => traces.some(({ run }) => run.path.unstable)

export function stabilityCurve(trace: Trace, points: Point[], look: Look): Series[] {
  const { unstable = [] } = trace.run.path
  const part = (wanted: boolean): Point[] => {
    const begins = (i: number): boolean => i >= 0 && unstable[i] > 0 === wanted
    return points.flatMap(([x, y, note], i): Point[] => {
      const text = [note, unstable[i] > 0 && `${unstable[i]} unstable`].filter(Boolean).join(', ')
      if (begins(i)) return [[x, y, text]]
      // The point where stability changes ends one piece, and begins the next.
      return begins(i - 1)
        ? [
            [x, y, text],
            [x, NaN],
          ]
        : []
    })
  }
  const [, ...riders] = curve(trace, points, look)
  const dashed = part(true)
  return [
    line({ ...trace, dash: 'solid' }, part(false), look),
    ...(dashed.length > 0 ? [line({ ...trace, dash: UNSTABLE }, dashed, look)] : []),
    ...riders,
  ]
}

/** Empty curves, which put the two kinds of line in the legend if both are needed. */
export function stabilityKey(traces: readonly Trace[], look: Look): Series[] {
  if (!traces.some(({ run }) => run.path.unstable?.some((count) => count > 0))) return []
  const key = (name: string, dash: Pen['dash']): Series => ({
    ...line({ name, dash, colour: look.theme.muted, symbol: 'circle', rank: 0 }, [], look),
    // The legend would draw a symbol even for `none`.
    itemStyle: { opacity: 0 },
  })
  return [key('stable', 'solid'), key('unstable', UNSTABLE)]
}
