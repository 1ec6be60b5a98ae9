import { catalogueOf } from '../graph/catalogue'
import { compileGraph, type Plan } from '../graph/compile'
import type { NodeDefinition } from '../graph/define-node'
import type { Message, Result } from '../graph/result'
import type { Check, Verification } from '../graph/verification'
import { Executor, type ExecuteOptions } from '../runtime/executor'
import type { Workload } from '../runtime/workload'
import { checksOf } from './checks'
import { TOLERANCE } from './compare'
import { warningsOf } from './messages'
import { withTriedValues } from './tried-values'
import { scheduleOf, sizeOfSchedule } from './variants'

export interface VerifyOptions extends Omit<ExecuteOptions, 'check'> {
  /** Called before anything is solved again. */
  readonly onSize?: (size: Workload) => void
  /** Called as each second solve starts, with words such as "with Newton". */
  readonly onVariant?: (how: string) => void
}

const STOPPED: Message = {
  node: null,
  level: 'warning',
  text: 'Stopped before the end, so the result is not verified.',
}
const NOTHING: Message = { node: null, level: 'warning', text: 'There is no run to verify.' }

/** Solves the plan again, with a solver of another family and on a finer mesh, and adds what that shows to its result. */
export async function verify(
  plan: Plan,
  result: Result,
  nodes: readonly NodeDefinition[],
  { onSize, onVariant, ...options }: VerifyOptions = {},
): Promise<Result> {
  const { runs } = result
  const schedule = scheduleOf(plan, runs)
  const checks: Check[] = [...schedule.omitted]
  const isStopped = (): boolean => options.signal?.aborted ?? false
  if (!isStopped()) onSize?.(sizeOfSchedule(schedule))
  for (const variant of schedule.variants) {
    if (isStopped()) break
    onVariant?.(variant.how)
    const graph = withTriedValues(variant.graph, plan, runs)
    const second = await new Executor().execute(compileGraph(graph, catalogueOf(nodes)), options)
    if (!isStopped()) checks.push(...checksOf(plan, runs, variant, second.result))
  }
  checks.sort((a, b) => a.run - b.run || b.varied.localeCompare(a.varied))

  const warnings = warningsOf(runs, checks, !isStopped())
  if (isStopped()) warnings.push(STOPPED)
  else if (runs.length === 0) warnings.push(NOTHING)
  const status = isStopped() ? 'stopped' : warnings.length > 0 || result.outcome !== 'complete' ? 'doubtful' : 'holds'
  const verification: Verification = { status, tolerance: TOLERANCE, checks }
  const outcome = isStopped() && result.outcome === 'complete' ? 'stopped' : result.outcome
  return { ...result, outcome, messages: [...result.messages, ...warnings], verification }
}
