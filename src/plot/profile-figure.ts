import type { PlotRequest, Profile, Run } from '../graph/result'
import { formatNumber } from './format'
import {
  curve,
  failureMark,
  lastDrawn,
  runsOf,
  type Axis,
  type Figure,
  type Look,
  type Point,
  type Trace,
} from './traces'
import { lengthUnit, probeUnit, withUnit } from './units'

type Request = PlotRequest<'profile'>

export function profileFigure(plot: Request, traces: readonly Trace[], look: Look): Figure {
  const series = traces.flatMap((trace) => {
    const points = pointsOf(trace.run, plot)
    return points.length > 0 ? [...curve(trace, points, look), ...failureMark(trace, lastDrawn(points), look)] : []
  })
  const quantity = traces.map(({ run }) => profileOf(run, plot)?.quantity).find(Boolean) ?? plot.profile
  const place: Axis = {
    name: withUnit(plot.along === 'distance' ? 'Distance along the line' : plot.along, lengthUnit(runsOf(traces))),
    scale: 'fitted',
  }
  const details = [quantity === plot.profile ? '' : quantity, probeUnit(runsOf(traces), plot.profile)].filter(Boolean)
  const value: Axis = { name: withUnit(plot.profile, details.join(', ')), scale: 'linear' }
  return plot.swap ? { x: value, y: place, hoverAlong: 'y', series } : { x: place, y: value, series }
}

function profileOf({ profiles = {} }: Run, { profile }: Request): Profile | undefined {
  return Object.hasOwn(profiles, profile) ? profiles[profile] : undefined
}

function pointsOf(run: Run, plot: Request): Point[] {
  const [profile, lambda] = [profileOf(run, plot), run.path.lambda.at(-1)]
  if (!profile) return []
  // Runs may have ended at different points.
  const note = lambda === undefined ? undefined : `λ = ${formatNumber(lambda)}`
  return profile[plot.along].map((place, i) => {
    const value = profile.values[i] ?? NaN
    return plot.swap ? [value, place, note] : [place, value, note]
  })
}
