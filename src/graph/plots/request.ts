import { dataSocket, runsSocket } from '../core-sockets'
import type { NodeContext } from '../define-node'
import { quote, suggest } from '../fault'
import { labelOf } from '../label'
import type { Overlay, PlotRequest, Run } from '../result'
import { any, many } from '../socket'

/** The inputs of a plot that can show tables over its runs. */
export const overlaidInputs = { runs: many(runsSocket), data: any(dataSocket) }

/** The fields that all kinds of plot have. The node's label replaces `title`. */
export function plotHeading(
  runs: readonly Run[],
  title: string,
  context: NodeContext,
  data: readonly (readonly Overlay[])[] = [],
): Pick<PlotRequest, 'node' | 'title' | 'names' | 'analyses' | 'overlays'> {
  const overlays = data.flat()
  const { label, names } = labelOf(context, title)
  return {
    node: context.id,
    title: label,
    names,
    analyses: [...new Set(runs.map((run) => run.node))],
    ...(overlays.length > 0 && { overlays }),
  }
}

export const probesOf = (run: Run): string[] => Object.keys(run.path.probes)

/** The probes of a run, and its load factor. */
export const readingsOf = (run: Run): string[] => ['lambda', ...probesOf(run)]

/** Refuses a probe that no run has, and warns if only some have it. */
export function requireProbe(
  name: string,
  runs: readonly Run[],
  namesOf: (run: Run) => string[],
  { report }: NodeContext,
): void {
  const lacking = runs.filter((run) => !namesOf(run).includes(name))
  if (lacking.length === 0) return
  if (lacking.length === runs.length) {
    const known = [...new Set(runs.flatMap(namesOf))]
    throw new Error(`No run has a probe named ${quote(name)} that this plot can draw. ${suggest(name, known)}`)
  }
  report('warning', `The runs of ${quote(lacking[0].node)} are not drawn. Wire a probe ${quote(name)} to it.`)
}
