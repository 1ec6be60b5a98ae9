import type { PlotRequest, Run, Spent } from '../graph/result'
import { COST_TEXT, stepNumber } from './format'
import {
  failureMark,
  lastDrawn,
  line,
  marks,
  type Figure,
  type Look,
  type Point,
  type Series,
  type Trace,
} from './traces'

/** Where a residual of exactly zero is drawn, since a logarithmic axis has no place for it. */
const FLOOR = 1e-16
const MOST_STEPS = 60

/**
 * Single corrections are drawn against the iteration. Paths are drawn against the step: the iterations of step k fall
 * towards k, where its last residual stands. A step of the ANM, which has no iterations, is that one point.
 * The iterations of a damped mode are centred on its number.
 */
export function residualFigure({ x }: PlotRequest<'residual'>, traces: readonly Trace[], look: Look): Figure {
  const y = { name: 'Relative residual', scale: 'decades' } as const
  if (x !== 'steps') {
    const series = traces.flatMap((trace) => alongCost(trace, x, look))
    return {
      x: x === 'seconds' ? { name: 'Time in seconds', scale: 'linear' } : { name: COST_TEXT[x], scale: 'count' },
      y,
      series,
    }
  }
  const byStep = isByStep(traces)
  return {
    x: {
      name:
        has(traces, 'modes') && !has(traces, 'path') && !has(traces, 'transient')
          ? 'Mode'
          : byStep
            ? 'Step'
            : 'Iteration',
      scale: 'count',
    },
    y,
    series: traces.flatMap((trace) => (byStep ? alongSteps(trace, look) : alongIterations(trace, look))),
  }
}

const has = (traces: readonly Trace[], kind: Run['kind']): boolean =>
  traces.some(({ run }) => run.kind === kind && run.residuals.length > 0)

const takesSteps = ({ kind }: Run): boolean => kind === 'path' || kind === 'transient'

export const isByStep = (traces: readonly Trace[]): boolean =>
  traces.some(({ run }) => takesSteps(run)) || has(traces, 'modes')

const decades = (residual: number): number => (Number.isFinite(residual) ? Math.log10(Math.max(residual, FLOOR)) : NaN)

function history(trace: Trace, points: Point[], look: Look): Series[] {
  // Hundreds of symbols would hide the line.
  const showSymbol = points.length <= (look.compact ? 20 : 100)
  const symbolSize = (look.compact ? 4 : 8) * (1 - 0.6 * trace.rank)
  return [
    { ...line(trace, points, look), showSymbol, symbolSize, z: 5 },
    ...failureMark(trace, lastDrawn(points), look),
  ]
}

function alongIterations(trace: Trace, look: Look): Series[] {
  const points = trace.run.residuals.flat().map((residual, i): Point => [i, decades(residual), `iteration ${i}`])
  return history(trace, points, look)
}

function alongSteps(trace: Trace, look: Look): Series[] {
  const shift = trace.run.kind === 'modes' ? 0.5 : 0
  return stepByStep(
    trace,
    (before, i) => shift + stepNumber(trace.run, before) - 1 + (i + 1) / trace.run.residuals[before].length,
    look,
  )
}

function alongCost(trace: Trace, measure: keyof Spent, look: Look): Series[] {
  return stepByStep(trace, (before, i) => trace.run.spent?.[before][i][measure] ?? NaN, look)
}

/** The steps of a motion would merge into a block. These are the last, and an even sample of all and of those in view. */
function someSteps(steps: readonly Point[][], { compact, detail }: Look): Point[][] {
  const [low, high] = detail?.x ?? []
  const inView = steps.filter((step) =>
    step.some(([x]) => low !== undefined && high !== undefined && x >= low && x <= high),
  )
  const sample = (among: readonly Point[][]): Point[][] =>
    among.filter((_, k) => k % Math.ceil(among.length / (compact ? MOST_STEPS / 4 : MOST_STEPS)) === 0)
  const kept = new Set([...sample(steps), ...sample(inView), steps.at(-1)])
  return steps.filter((step) => kept.has(step))
}

function stepByStep(trace: Trace, placeOf: (stepsBefore: number, iteration: number) => number, look: Look): Series[] {
  const all = trace.run.residuals.map((step, before) =>
    step.map((residual, i): Point => {
      const note = `${trace.run.kind === 'modes' ? 'mode' : 'step'} ${stepNumber(trace.run, before)}${step.length > 1 ? `, iteration ${i}` : ''}`
      return [placeOf(before, i), decades(residual), note]
    }),
  )
  const steps = trace.run.kind === 'transient' ? someSteps(all, look) : all
  const falls = steps.flatMap((step): Point[] => [...step, [step.at(-1)?.[0] ?? NaN, NaN]])
  if (trace.run.kind === 'modes') return history(trace, falls, look)
  if (!takesSteps(trace.run) || steps.every((step) => step.length <= 1)) return history(trace, steps.flat(), look)
  const ends = steps.flatMap((step) => step.slice(-1))
  return [
    { ...line(trace, falls, look), lineStyle: { width: 1, opacity: 0.7 } },
    marks(trace, ends, { symbolSize: look.compact ? 2 : 5, tooltip: { show: false } }),
    ...failureMark(trace, lastDrawn(falls), look),
  ]
}
