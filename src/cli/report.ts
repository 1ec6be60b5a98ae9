import type { AppliedCondition, Message, Outcome, Result, Run } from '../graph/result'
import { caseText, nodesText, totalsText } from '../plot/conditions'
import { distributionTable } from '../plot/distribution'
import {
  formatCount,
  formatNumber,
  formatSeconds,
  MODE_TEXT,
  modeQuantities,
  modeValue,
  runNames,
  STATUS_TEXT,
} from '../plot/format'
import { readingsOf, type NamedReading } from '../plot/readings'
import { resultName, resultUnit } from '../plot/run-value'
import { modeUnit, probeUnit, timeUnit, withUnit } from '../plot/units'
import { checkRemark, SHIFT_HEADINGS, shiftCells, verdictText } from '../plot/verification'
import { printLines, table, toJson } from './terminal'

const EXIT_STATUS: Record<Outcome, number> = { complete: 0, 'not-converged': 1, stopped: 1, invalid: 2 }
const DIGITS = 6
/** A study that keeps summaries lists its runs only if there are this few. */
const MOST_LISTED = 20

/** Prints a result, as JSON or for a person, and sets the exit status. */
export function report(result: Result, json: boolean): void {
  process.exitCode = EXIT_STATUS[result.outcome]
  if (json) process.stdout.write(toJson(result))
  else if (result.runs.length > MOST_LISTED && result.runs.some(({ summary }) => summary))
    printLines(process.stdout, [...digest(result.runs), ...statistics(result), ...verdictLines(result)])
  else if (result.runs.length > 0)
    printLines(process.stdout, [
      ...costTable(result.runs),
      ...conditionTable(result.conditions),
      ...findings(result.runs),
      ...statistics(result),
      ...verificationLines(result),
    ])
  printLines(process.stderr, result.messages.map(messageLine))
}

export function messageLine({ node, level, text }: Message): string {
  return node === null ? `${level}: ${text}` : `${level} at ${node}: ${text}`
}

function digest(runs: readonly Run[]): string[] {
  const failed = runs.filter(({ status }) => status !== 'converged')
  const seconds = runs.reduce((sum, { cost }) => sum + cost.seconds, 0)
  return [
    `${formatCount(runs.length - failed.length)} of ${formatCount(runs.length)} runs converged, in ${formatSeconds(seconds)} of solving. --out and --json list them.`,
    ...(failed.length > 0 ? ['', ...costTable(failed.slice(0, MOST_LISTED))] : []),
  ]
}

/** The figures of each histogram. */
function statistics({ plots, runs }: Result): string[] {
  return plots.flatMap((plot) => {
    if (plot.kind !== 'histogram') return []
    const heading = `${plot.title}: ${withUnit(resultName(plot), resultUnit(plot, runs))}`
    return ['', heading, ...table(distributionTable(plot, runs), 1).map((line) => `  ${line}`)]
  })
}

function costTable(runs: readonly Run[]): string[] {
  const names = runNames(runs)
  const iterative = runs.some(({ cost }) => cost.linearIterations !== undefined)
  const work = ['Steps', 'Iterations', 'Factorisations', 'Solves', ...(iterative ? ['Linear iterations'] : [])]
  const header = ['Run', 'Status', 'Unknowns', ...work, 'Time']
  const rows = runs.map(({ status, unknowns, cost }, k) => {
    const counts = [unknowns, cost.steps, cost.iterations, cost.factorizations, cost.solves]
    if (iterative) counts.push(cost.linearIterations ?? 0)
    return [names[k], STATUS_TEXT[status], ...counts.map(String), formatSeconds(cost.seconds)]
  })
  return table([header, ...rows], 2)
}

function conditionTable(conditions: readonly AppliedCondition[] = []): string[] {
  if (conditions.length === 0) return []
  const rows = conditions.map((each) => [
    each.node,
    caseText(each),
    nodesText(each),
    totalsText(each, DIGITS).join(', '),
  ])
  return ['', ...table([['Condition', 'Model', 'Acts on', 'Total at λ = 1'], ...rows])]
}

/** For each run, the events on its path or the extremes of its motion and the point where it ended, or its modes. */
function findings(runs: readonly Run[]): string[] {
  const names = runNames(runs)
  return runs.flatMap((run, k) => {
    if (run.kind === 'modes') return run.modes.length > 0 ? ['', names[k], ...modeTable(run)] : []
    const rows = readingsOf(run).map((reading) => readingCells(run, reading))
    return rows.length > 0 ? ['', names[k], ...table(rows)] : []
  })
}

const verdictLines = ({ verification }: Result): string[] => (verification ? ['', verdictText(verification)] : [])

function verificationLines({ runs, verification }: Result): string[] {
  if (!verification) return []
  const names = runNames(runs)
  const blocks = verification.checks.flatMap((check) => {
    const lines =
      check.shifts.length > 0 ? table([SHIFT_HEADINGS, ...check.shifts.map(shiftCells)]) : [checkRemark(check)]
    return ['', `${names[check.run]}, again ${check.how}`, ...lines.map((line) => `  ${line}`)]
  })
  return [...blocks, '', verdictText(verification)]
}

function modeTable(run: Run): string[] {
  const quantities = modeQuantities([run])
  const rows = run.modes.map((mode, k) => [
    `  ${k + 1}`,
    ...quantities.map((quantity) => formatNumber(modeValue(mode, quantity) ?? NaN, DIGITS)),
  ])
  return table([
    ['  Mode', ...quantities.map((quantity) => withUnit(MODE_TEXT[quantity], modeUnit([run], quantity)))],
    ...rows,
  ])
}

function readingCells(run: Run, { title, time, lambda, probes }: NamedReading): string[] {
  const values = Object.entries(probes).map(([name, value]) =>
    `${name} = ${formatNumber(value, DIGITS)} ${probeUnit([run], name)}`.trim(),
  )
  const moment = time === undefined ? [] : [`t = ${formatNumber(time, DIGITS)} ${timeUnit([run])}`.trim()]
  return [`  ${title}`, ...moment, `λ = ${formatNumber(lambda, DIGITS)}`, ...values]
}
