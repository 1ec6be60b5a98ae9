import type { Plan } from '../graph/compile'
import type { Labelled } from '../graph/label'
import type { Message, PlotRequest, Run } from '../graph/result'
import { sweptRun, type ListNames } from '../graph/sweep'
import { listNames } from '../graph/sweep-plan'
import { distinctionsOf, originKey } from './distinctions'
import type { Snapshot } from './snapshot'

/** By id. A node without a label is there too. */
type Labels = ReadonlyMap<string, string | undefined>

/**
 * Gives the snapshot of `executed` the labels that the nodes have in `plan`, and tells runs of the same label apart.
 * Returns the same object if no label has changed.
 */
export function relabelled(snapshot: Snapshot, plan: Plan, executed: Plan = plan): Snapshot {
  const { result, nodes } = snapshot
  const labels: Labels = new Map(plan.graph.nodes.map(({ id, label }) => [id, label || undefined]))
  const lists = listNames(plan.tasks)
  const named = result.runs
    .map((run) => ({ ...run, label: bareLabel(run) }))
    .map((run) => ({ ...run, ...renamed(run, labels) }))
  const distinctions = distinctionsOf(named, executed, labels)
  const runs = result.runs.map((run, k) =>
    relabelledRun(run, named[k], distinctions.get(originKey(run)) || undefined, lists),
  )
  const plots = result.plots.map((plot) => relabelledPlot(plot, labels))
  if (isSame(runs, result.runs) && isSame(plots, result.plots)) return snapshot

  const reword = rewording(result.runs, runs)
  return {
    result: { ...result, runs, plots, messages: reword(result.messages) },
    nodes: new Map([...nodes].map(([id, status]) => [id, { ...status, messages: reword(status.messages) }])),
  }
}

/** Without its distinction and the values of a sweep. */
function bareLabel({ sweep, label, distinction }: Run): string {
  return (sweep?.label ?? label).slice(0, distinction ? -` (${distinction})`.length : undefined)
}

/** A message may begin with the values of a sweep, and then with the label of its run. */
function rewording(before: readonly Run[], after: readonly Run[]): (messages: readonly Message[]) => Message[] {
  const prefixOf = (run: Run): string => `${bareLabel(run)}: `
  const prefixes = new Map(before.map((run, k) => [prefixOf(run), prefixOf(after[k])]))
  const lists = new Map(
    before.flatMap(({ sweep }, k) =>
      Object.entries(sweep?.names ?? {}).map(([id, name]) => [name, after[k].sweep?.names[id]]),
    ),
  )
  return (messages) =>
    messages.map((message) => {
      const [values = ''] = /^With .*?: /.exec(message.text) ?? []
      const rest = message.text.slice(values.length)
      const [old, prefix] = [...prefixes].find(([old]) => rest.startsWith(old)) ?? ['', '']
      const named = [...lists].reduce((text, [old, name]) => text.split(` ${old} = `).join(` ${name} = `), values)
      return { ...message, text: named + prefix + rest.slice(old.length) }
    })
}

const isSame = <Item>(a: readonly Item[], b: readonly Item[]): boolean => a.every((item, i) => item === b[i])

/** Nothing if no name has changed. */
function renamed({ label, names = [] }: Labelled, labels: Labels): Labelled | undefined {
  const current = names.map((name) => {
    const text = labels.has(name.node) ? (labels.get(name.node) ?? name.unlabelled) : undefined
    return text === undefined || text === name.text ? name : { ...name, text }
  })
  if (isSame(current, names)) return undefined
  let [done, rest] = ['', label]
  names.forEach(({ text }, i) => {
    const start = rest.indexOf(text)
    done += rest.slice(0, start) + current[i].text
    rest = rest.slice(start + text.length)
  })
  return { label: done + rest, names: current }
}

function relabelledRun(
  run: Run,
  { label: bare, names }: Labelled,
  distinction: string | undefined,
  lists: ListNames,
): Run {
  const { sweep, parameters } = run
  const label = distinction ? `${bare} (${distinction})` : bare
  const listed = Object.entries(sweep?.names ?? {}).map(([id, name]) => [
    id,
    Object.hasOwn(lists, id) ? lists[id] : name,
  ])
  const isCurrent = label === (sweep?.label ?? run.label) && names === run.names && distinction === run.distinction
  if (isCurrent && listed.every(([id, name]) => name === sweep?.names[id])) return run
  const changed = { ...run, label, names, distinction }
  return sweep ? sweptRun(changed, parameters, Object.fromEntries(listed)) : changed
}

function relabelledPlot(plot: PlotRequest, labels: Labels): PlotRequest {
  const title = renamed({ label: plot.title, names: plot.names }, labels)
  const overlays = plot.overlays?.map((overlay) => {
    const name = renamed({ label: overlay.name, names: overlay.names }, labels)
    return name ? { ...overlay, name: name.label, names: name.names } : overlay
  })
  if (!title && isSame(overlays ?? [], plot.overlays ?? [])) return plot
  return { ...plot, ...(title && { title: title.label, names: title.names }), ...(overlays && { overlays }) }
}
