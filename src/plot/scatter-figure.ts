import type { PlotRequest, Run } from '../graph/result'
import { cloud, THINNED, uncrowded } from './cloud'
import { familiesOf, lackingText, listName, listTitle, sweptRuns } from './families'
import { STATUS_TEXT } from './format'
import { resultName, resultUnit, valueOf } from './run-value'
import type { Sheet } from './sheet'
import { runColour } from './theme'
import { crosses, isDrawn, isFailed, penAt, sampled, withCaveat, type Figure, type Look, type Point } from './traces'
import { withUnit } from './units'

type Request = PlotRequest<'scatter'>

const acrossOf = (run: Run, { list, against }: Request): number | undefined =>
  against ? valueOf(run, against) : run.parameters[list]

export function scatterFigure(plot: Request, all: readonly Run[], look: Look): Figure {
  const { list, against } = plot
  const runs = sweptRuns(plot.analyses, [list], all, look)
  const pointOf = (run: Run): Point => [acrossOf(run, plot) ?? NaN, valueOf(run, plot) ?? NaN]
  const figure = sampled(familiesOf(list, runs), (families) => {
    const kept = families.map((family) => uncrowded(family.runs, pointOf))
    const crowd = kept.flat().length
    const series = families.flatMap(({ name }, place) => {
      const pen = penAt(name, runColour(look.theme, place), place, families.length)
      const noted = (run: Run, note: string): Point => [pointOf(run)[0], pointOf(run)[1], note]
      const points = kept[place].map((run) => noted(run, run.label.slice((run.sweep?.label.length ?? 0) + 2)))
      const failures = kept[place]
        .filter((run) => isFailed(run, look))
        .map((run) => noted(run, `${STATUS_TEXT[run.status]} later`))
      return [cloud(pen, points, crowd, look), ...crosses(pen, failures, look)]
    })
    const drawable = families.flatMap((family) => family.runs).filter((run) => isDrawn(pointOf(run)))
    return {
      x: {
        name: against ? withUnit(resultName(against), resultUnit(against, runs)) : listTitle(list, runs),
        scale: 'fitted',
      },
      y: { name: withUnit(resultName(plot), resultUnit(plot, runs)), scale: 'fitted' },
      series,
      hoverAlong: 'points',
      caveat: crowd < drawable.length ? THINNED : undefined,
    }
  })
  return withCaveat(figure, lackingText(runs.filter((run) => !isDrawn(pointOf(run))).length, runs.length))
}

/** A row for each run, with the values of all its lists. */
export function scatterSheet(plot: Request, all: readonly Run[]): Sheet {
  const { list, against } = plot
  const runs = sweptRuns(plot.analyses, [list], all)
  const others = Object.keys(runs.at(0)?.parameters ?? {}).filter((id) => against !== undefined || id !== list)
  const rows = familiesOf(list, runs).flatMap(({ name, runs }) =>
    runs.map((run) => ({
      legend: name,
      cells: [
        run.node,
        name,
        run.status,
        acrossOf(run, plot),
        valueOf(run, plot),
        ...others.map((id) => run.parameters[id]),
      ],
    })),
  )
  const across = against ? resultName(against) : listName(list, runs)
  return {
    header: ['analysis', 'curve', 'status', across, resultName(plot), ...others.map((id) => listName(id, runs))],
    axes: [3, 4],
    rows,
  }
}
