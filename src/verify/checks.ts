import type { Plan, Task } from '../graph/compile'
import type { Result, Run } from '../graph/result'
import type { Check, Shift } from '../graph/verification'
import { compareRuns, holds } from './compare'
import { groupBy } from '../graph/group-by'
import { probeFactsOf } from './probe-facts'
import { structureOf } from './rewrite'
import { sameStrategy, type Variant } from './variants'

/** Sets each run that a variant checks against its counterpart in the variant's result. */
export function checksOf(plan: Plan, runs: readonly Run[], variant: Variant, second: Result): Check[] {
  const tasks = new Map(plan.tasks.map((task) => [task.node.id, task]))
  const { varied, how } = variant
  const byAnalysis = groupBy(second.runs, ({ node }) => node)
  return variant.runs.map((index): Check => {
    const [run, before] = [runs[index], runs[index - 1]]
    const heading = { node: run.node, run: index, varied, how }
    // A list that swept the first solver alone has gone with it.
    const counterparts = (byAnalysis.get(run.node) ?? []).filter(
      (other) => sameValues(other, run) && (varied === 'solver' || run.kind === 'correct' || sameStrategy(other, run)),
    )
    // A path is followed by its branches, whose order and sides may differ. Each takes the one that fits it best.
    const isBranch =
      before?.node === run.node &&
      sameStrategy(before, run) &&
      sameValues(before, run) &&
      tasks.get(run.node)?.node.type === 'analysis.branches'
    const candidates = isBranch ? counterparts.slice(1) : counterparts.slice(0, 1)
    const facts = probeFactsOf(tasks, run, runs)
    const [shifts] = candidates
      .filter(({ status }) => status === 'converged')
      .map((other) => compareRuns(run, other, facts, ignoredBy(tasks.get(run.node), isBranch)))
      .sort((a, b) => misfit(a) - misfit(b))
    if (shifts) return { ...heading, status: shifts.every(holds) ? 'holds' : 'differs', shifts }
    const missing = isBranch && counterparts[0]?.status === 'converged' ? 'The path has no such branch.' : undefined
    const reason = candidates[0]?.reason ?? missing ?? faultOf(tasks, run.node, second)
    return { ...heading, status: 'failed', reason, shifts: [] }
  })
}

const sameValues = (a: Run, b: Run): boolean =>
  Object.entries(a.parameters).every(([list, value]) => b.parameters[list] === value)

const misfit = (shifts: readonly Shift[]): number => shifts.reduce((sum, { change }) => sum + (change ?? 1), 0)

/** Every solve ends on its target, and the indicator belongs to the method and not to the structure. */
function ignoredBy(analysis: Task | undefined, isBranch: boolean): string[] {
  const { until = 'lambda', branchUntil } = analysis?.params ?? {}
  if (analysis?.node.type === 'analysis.correct') return []
  // A branch may end at minus its target, so only its readings tell it from its mirror image.
  const target = isBranch ? ((branchUntil || until) === 'lambda' ? ['lambda'] : []) : [String(until)]
  return analysis?.node.type === 'analysis.indicator' ? [...target, 'indicator'] : target
}

function faultOf(tasks: ReadonlyMap<string, Task>, analysis: string, { messages }: Result): string {
  const own = new Set(structureOf(tasks, analysis).map(({ node }) => node.id))
  const errors = messages.filter(({ level }) => level === 'error')
  return (errors.find(({ node }) => own.has(node ?? '')) ?? errors.at(0))?.text ?? 'It gave no run.'
}
