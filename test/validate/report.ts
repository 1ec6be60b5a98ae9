import type { Case, Verdict } from './cases'

export interface Outcome extends Case, Verdict {
  readonly seconds: number
}

const STATUSES = ['passed', 'failed', 'not applicable'] as const

function groupBy(outcomes: readonly Outcome[], keyOf: (outcome: Outcome) => string): [string, Outcome[]][] {
  return [...new Set(outcomes.map(keyOf))].map((key) => [key, outcomes.filter((outcome) => keyOf(outcome) === key)])
}

function markdown(rows: readonly (readonly (string | number)[])[]): string {
  const widths = rows[0].map((_, k) => Math.max(...rows.map((row) => String(row[k]).length)))
  return rows
    .toSpliced(
      1,
      0,
      widths.map((width) => '-'.repeat(width)),
    )
    .map((row) => `| ${row.map((cell, k) => String(cell).padEnd(widths[k])).join(' | ')} |`)
    .join('\n')
}

function countsBy(outcomes: readonly Outcome[], key: 'check' | 'family'): string {
  const rows = [...groupBy(outcomes, (outcome) => outcome[key]), ['all', outcomes] as const].map(([name, group]) => [
    name,
    group.length,
    ...STATUSES.map((status) => group.filter((outcome) => outcome.status === status).length),
    group.reduce((sum, { seconds }) => sum + seconds, 0).toFixed(1),
  ])
  return markdown([[key, 'models', ...STATUSES, 'seconds'], ...rows])
}

function reasons(outcomes: readonly Outcome[]): string {
  const labelled = outcomes.filter(({ label }) => label)
  const rows = groupBy(labelled, ({ check, status, label }) => `${check} ${status} ${label}`).map(([, group]) => {
    const [{ check, status, label }] = group
    const where = groupBy(group, ({ family }) => family).map(([family, { length }]) => `${family} ${length}`)
    return [check, status, label!, group.length, status === 'passed' ? '' : where.join(', ')]
  })
  const sorted = rows.sort((a, b) => String(a[1]).localeCompare(String(b[1])))
  return markdown([['check', 'verdict', 'how or why', 'models', 'families'], ...sorted])
}

export const report = (outcomes: readonly Outcome[]): string =>
  [countsBy(outcomes, 'family'), countsBy(outcomes, 'check'), reasons(outcomes)].join('\n\n')

/** The checks that did not apply to most of a family, and so prove little about it. */
export const idleChecks = (outcomes: readonly Outcome[]): string[] =>
  groupBy(outcomes, ({ check, family }) => `${check} on ${family}`)
    .filter(([, group]) => group.length >= 4)
    .filter(([, group]) => 2 * group.filter(({ status }) => status === 'not applicable').length > group.length)
    .map(([name]) => name)
