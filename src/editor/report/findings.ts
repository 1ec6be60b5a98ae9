import type { AppliedCondition, Cost, PlotRequest, Run } from '../../graph/result'
import { caseText, nodesText, totalsText } from '../../plot/conditions'
import { distributionTable } from '../../plot/distribution'
import {
  COST_TEXT,
  formatCost,
  formatNumber,
  MODE_TEXT,
  modeQuantities,
  modeValue,
  runNames,
  STATUS_TEXT,
} from '../../plot/format'
import { probeNames, readingsOf } from '../../plot/readings'
import { modeUnit, probeUnit, timeUnit, withUnit } from '../../plot/units'
import { checkRemark, SHIFT_HEADINGS, shiftCells, verdictText } from '../../plot/verification'
import type { VerificationResult } from '../solver/verify-service'
import { element, table } from './html'

const DIGITS = 6

const figure = (value: number | undefined): string => (value === undefined ? '' : formatNumber(value, DIGITS))

/** The figures of a histogram. Other plots have none. */
export function statisticsTable(plot: PlotRequest, runs: readonly Run[]): Element[] {
  if (plot.kind !== 'histogram') return []
  const [headings, ...rows] = distributionTable(plot, runs)
  return table(headings, rows, 1)
}

/** For each analysis, a table of its critical and last points with every probe, and one of its modes. */
export function resultTables(runs: readonly Run[], titleOf: (id: string) => string): Element[] {
  return [...new Set(runs.map(({ node }) => node))].flatMap((analysis) => {
    const own = runs.filter(({ node }) => node === analysis)
    const tables = [...pointTable(own), ...modeTable(own)]
    return tables.length > 0 ? [element('h3', {}, titleOf(analysis)), ...tables] : []
  })
}

/**
 * Adds the status to the name of each run that did not converge, so that its numbers are not mistaken for good ones.
 */
function markedNames(runs: readonly Run[]): string[] {
  return runNames(runs).map((name, k) =>
    runs[k].status === 'converged' ? name : `${name} (${STATUS_TEXT[runs[k].status]})`,
  )
}

function pointTable(runs: readonly Run[]): Element[] {
  const names = markedNames(runs)
  const probes = probeNames(runs)
  const timed = runs.some(({ path }) => path.time)
  const rows = runs.flatMap((run, k) =>
    readingsOf(run).map(({ title, time, lambda, probes: values }) => [
      names[k],
      title,
      ...(timed ? [figure(time)] : []),
      figure(lambda),
      ...probes.map((name) => figure(Object.hasOwn(values, name) ? values[name] : undefined)),
    ]),
  )
  return table(
    [
      'Run',
      'Point',
      ...(timed ? [withUnit('t', timeUnit(runs))] : []),
      'λ',
      ...probes.map((name) => withUnit(name, probeUnit(runs, name))),
    ],
    rows,
    2,
  )
}

function modeTable(runs: readonly Run[]): Element[] {
  const [names, quantities] = [markedNames(runs), modeQuantities(runs)]
  const rows = runs.flatMap(({ modes }, k) =>
    modes.map((mode, i) => [names[k], String(i + 1), ...quantities.map((each) => figure(modeValue(mode, each)))]),
  )
  return table(['Run', 'Mode', ...quantities.map((each) => withUnit(MODE_TEXT[each], modeUnit(runs, each)))], rows, 1)
}

export function costTable(runs: readonly Run[]): Element[] {
  const [names, costs] = [runNames(runs), Object.keys(COST_TEXT) as (keyof Cost)[]]
  const rows = runs.map(({ status, unknowns, cost }, k) => [
    names[k],
    STATUS_TEXT[status],
    unknowns.toLocaleString('en'),
    ...costs.map((measure) => formatCost(cost, measure)),
  ])
  return table(['Run', 'Status', 'Unknowns', ...Object.values(COST_TEXT)], rows, 2)
}

export function conditionTable(conditions: readonly AppliedCondition[], titleOf: (id: string) => string): Element[] {
  const rows = conditions.map((each) => [
    titleOf(each.node),
    caseText(each),
    nodesText(each),
    totalsText(each, DIGITS).join(', '),
  ])
  return table(['Support or load', 'Model', 'Acts on', 'Total at λ = 1'], rows)
}

export function verificationTables({ verification, names }: VerificationResult): Element[] {
  if (!verification) return []
  const checks = verification.checks.flatMap((check) => [
    element('h3', {}, `${names[check.run]}, again ${check.how}`),
    ...(check.shifts.length > 0
      ? table(SHIFT_HEADINGS, check.shifts.map(shiftCells), 1)
      : [element('p', {}, checkRemark(check))]),
  ])
  return [element('p', {}, verdictText(verification)), ...checks]
}
