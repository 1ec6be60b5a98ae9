/** Finds the words that tell runs of the same label apart. */
import { storedParams } from '../graph/catalogue'
import type { Plan, Task } from '../graph/compile'
import { isEmbeddedFile } from '../graph/embedded-file'
import { paramTitle } from '../graph/param'
import type { Run } from '../graph/result'

type Origin = Pick<Run, 'node' | 'solver' | 'accelerator' | 'integrator'>

/** Through these inputs come the nodes of other runs, or nodes that change no result. */
const PASSED_OVER = ['solvers', 'accelerators', 'integrators', 'probes']
const MOST_TRAITS = 3
const LONGEST_VALUE = 24

export const originKey = ({ node, solver, accelerator, integrator }: Origin): string =>
  JSON.stringify([node, solver, accelerator, integrator])

/** Names a run while the list of runs is still growing, and its index may change. */
export const runKey = (run: Run): string => originKey(run) + JSON.stringify(run.parameters)

/**
 * For each origin of a run whose label is shared, by its key: the labels of the nodes that set it apart, or else their
 * types, or else their parameters. If nothing does, a number. `plan` is the one that was executed.
 */
export function distinctionsOf(
  runs: readonly (Origin & { readonly label: string })[],
  plan: Plan,
  labels: ReadonlyMap<string, string | undefined>,
): Map<string, string> {
  const byLabel = new Map<string, Map<string, Origin>>()
  for (const run of runs) byLabel.set(run.label, (byLabel.get(run.label) ?? new Map()).set(originKey(run), run))
  const tasks = new Map(plan.tasks.map((task) => [task.node.id, task]))
  const distinctions = new Map<string, string>()
  for (const twins of [...byLabel.values()].filter(({ size }) => size > 1)) {
    const traits = [...twins.values()].map((origin) => traitsOf(upstreamOf(origin, tasks), labels))
    const texts = traits.map((own) => tellApart(own, traits).join(', '))
    for (const [k, key] of [...twins.keys()].entries()) {
      const isUnique = texts.indexOf(texts[k]) === texts.lastIndexOf(texts[k])
      // A branch keeps what its trunk got.
      if (!distinctions.has(key)) distinctions.set(key, isUnique ? texts[k] : `${texts[k]} #${k + 1}`.trim())
    }
  }
  return distinctions
}

/** The nearest first. */
function upstreamOf({ node, solver, accelerator, integrator }: Origin, tasks: ReadonlyMap<string, Task>): Task[] {
  const found = new Set([node, solver, accelerator, integrator].flatMap((id) => tasks.get(id ?? '') ?? []))
  for (const { sources, named } of found) {
    const ids = [...sources].flatMap(([input, wired]) => (PASSED_OVER.includes(input) ? [] : wired))
    for (const source of [...ids, ...named.values()].flatMap((id) => tasks.get(id) ?? [])) found.add(source)
  }
  return [...found]
}

/** All that could be said of some nodes, the most telling first. */
function traitsOf(tasks: readonly Task[], labels: ReadonlyMap<string, string | undefined>): Set<string> {
  return new Set([
    ...tasks.flatMap(({ node }) => (labels.has(node.id) ? labels.get(node.id) : node.label) || []),
    ...tasks.flatMap(({ definition }) => definition?.title ?? []),
    ...tasks.flatMap(settingsOf),
  ])
}

function settingsOf({ node, definition, sources }: Task): string[] {
  return Object.entries(definition ? storedParams(node, definition) : {})
    .filter(([name]) => !sources.has(name))
    .map(([name, value]) => {
      const text = isEmbeddedFile(value) ? value.name : [value].flat().join(', ').replaceAll('\n', '; ')
      return `${paramTitle(name, definition?.params[name])} = ${text}`
    })
}

/** Takes each trait that some rival lacks, until no rival is left that has all those taken. */
function tellApart(own: ReadonlySet<string>, all: readonly ReadonlySet<string>[]): string[] {
  let rivals = all.filter((traits) => traits !== own)
  const taken: string[] = []
  for (const trait of own) {
    if (taken.length === MOST_TRAITS || rivals.every((traits) => traits.has(trait))) continue
    rivals = rivals.filter((traits) => traits.has(trait))
    const limit = trait.includes(' = ') ? trait.indexOf(' = ') + 3 + LONGEST_VALUE : Infinity
    taken.push(trait.length > limit ? `${trait.slice(0, limit)}…` : trait)
  }
  return taken
}
