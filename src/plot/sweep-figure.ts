import type { PlotRequest, Run } from '../graph/result'
import { cloud, uncrowded } from './cloud'
import { drawnWith, familiesOf, listName, listTitle, sweptRuns, type Family } from './families'
import { COST_TEXT, STATUS_TEXT } from './format'
import { resultName, resultUnit, valueOf } from './run-value'
import type { Sheet } from './sheet'
import { runColour } from './theme'
import {
  crosses,
  isDrawn,
  isFailed,
  line,
  penAt,
  sampled,
  type Figure,
  type Look,
  type Point,
  type Series,
} from './traces'
import { withUnit } from './units'

type Request = PlotRequest<'sweep'>

/** More symbols than this on a curve would hide it, and slow the page. */
const MOST_SYMBOLS = 500

export function sweepFigure(plot: Request, all: readonly Run[], look: Look): Figure {
  const runs = sweptRuns(plot.analyses, [plot.list], all)
  // Where other random values vary too, no curve leads from one run to the next.
  const isJoined = drawnWith(plot.list, runs).length === 0
  return sampled(curvesOf(plot, runs), (families) => draw(plot, families, isJoined, look))
}

/** The runs of each family, in the order of the swept value. */
function curvesOf({ list }: Request, runs: readonly Run[]): Family[] {
  const byValue = (a: Run, b: Run): number => a.parameters[list] - b.parameters[list]
  return familiesOf(list, runs).map((family) => ({ ...family, runs: family.runs.toSorted(byValue) }))
}

function draw(plot: Request, families: readonly Family[], isJoined: boolean, look: Look): Figure {
  const runs = families.flatMap((family) => family.runs)
  const across = (run: Run): number => (plot.logarithmic ? Math.log10 : Number)(run.parameters[plot.list])
  const curves = families.map(({ runs }) => runs.map((run): Point => [across(run), valueOf(run, plot) ?? NaN]))
  const lowest = curves.flat().reduce((least, point) => (isDrawn(point) ? Math.min(least, point[1]) : least), 0)
  const series = families.flatMap(({ name, runs }, place): Series[] => {
    const pen = penAt(name, runColour(look.theme, place), place, families.length)
    const symbolSize = (look.compact ? 5 : 10) * (1 - 0.5 * pen.rank)
    // A failed run is crossed. If it has no value it breaks the curve, and its cross is at the foot of the plot.
    const failures = runs
      .filter((run) => isFailed(run, look))
      .map((run): Point => {
        const value = valueOf(run, plot)
        return [
          across(run),
          value ?? lowest,
          `${STATUS_TEXT[run.status]}${value === undefined ? ', no value' : ' later'}`,
        ]
      })
    const points = curves[place]
    const drawn = isJoined
      ? { ...line(pen, points, look), showSymbol: points.length <= MOST_SYMBOLS, symbolSize }
      : cloud(
          pen,
          uncrowded(points, (point) => point),
          points.length,
          look,
        )
    return [
      drawn,
      ...crosses(
        pen,
        uncrowded(failures, (point) => point),
        look,
      ),
    ]
  })
  return {
    x: { name: listTitle(plot.list, runs), scale: plot.logarithmic ? 'decades' : 'fitted' },
    y: {
      name: withUnit(resultName(plot), resultUnit(plot, runs)),
      scale: plot.result in COST_TEXT && plot.result !== 'seconds' ? 'count' : 'linear',
    },
    series,
  }
}

/** A row for each point of the plot. */
export function sweepSheet(plot: Request, runs: readonly Run[]): Sheet {
  const rows = curvesOf(plot, sweptRuns(plot.analyses, [plot.list], runs)).flatMap(({ name, runs }) =>
    runs.map((run) => ({
      legend: name,
      cells: [run.node, name, run.status, run.parameters[plot.list], valueOf(run, plot)],
    })),
  )
  return { header: ['analysis', 'curve', 'status', listName(plot.list, runs), resultName(plot)], axes: [3, 4], rows }
}
