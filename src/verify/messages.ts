import type { Message, Run } from '../graph/result'
import type { Check, Shift } from '../graph/verification'
import { figure } from '../solve/load-factor'
import { holds } from './compare'
import { groupBy } from '../graph/group-by'

/** A sweep could otherwise give thousands of warnings, and a path hundreds of figures. */
const [MOST_RUNS, MOST_SHIFTS] = [5, 4]

const REMEDIES = {
  mesh: 'Refine the mesh until it settles.',
  step: 'Lower the tolerance or the step of the analysis until it settles. A chaotic motion never does.',
  solver: 'Tighten the tolerances, and compare the two paths.',
}

/** The warnings, on the analyses. If the checks are `complete`, a run that none of them covers gets one too. */
export function warningsOf(runs: readonly Run[], checks: readonly Check[], complete: boolean): Message[] {
  const byRun = groupBy(checks, ({ run }) => run)
  const texts = runs.flatMap(({ node, label, status }, index) => {
    const own = byRun.get(index) ?? []
    const said = [...own.flatMap(complaintsOf), ...(complete ? uncheckedText(status, own) : [])]
    return said.length > 0 ? [{ node, said: said.map((text) => `${label}: ${text}`) }] : []
  })
  return [...groupBy(texts, ({ node }) => node)].flatMap(([node, doubted]) => {
    const more =
      doubted.length > MOST_RUNS
        ? [`${doubted.length - MOST_RUNS} more runs are in doubt. The verification lists them all.`]
        : []
    return [...doubted.slice(0, MOST_RUNS).flatMap(({ said }) => said), ...more].map((text): Message => ({
      node,
      level: 'warning',
      text,
    }))
  })
}

function uncheckedText(outcome: Run['status'], checks: readonly Check[]): string[] {
  if (outcome !== 'converged') return ['It did not converge, so it was not verified.']
  if (checks.every(({ status }) => status === 'skipped'))
    return [`It cannot be verified. ${checks.map(({ reason }) => reason).join(' ')}`]
  const isEmpty = checks.every(({ status, shifts }) => status !== 'failed' && shifts.length === 0)
  return isEmpty ? ['It has no critical point and no reading to compare, so it was not verified. Wire a probe.'] : []
}

function complaintsOf({ status, varied, how, reason, shifts }: Check): string[] {
  if (status === 'failed') return [`It could not be solved again ${how}, so it is not verified. ${reason}`]
  const singular = shifts
    .filter(({ verdict }) => verdict === 'singular')
    .map(
      (shift) =>
        `The ${shift.quantity} does not converge: it is read at ${shift.cause}, where it is singular. It ${movement(shift)} ${how}. Read it a few cells away.`,
    )
  const moved = shifts.filter((shift) => !holds(shift) && shift.verdict !== 'singular')
  if (moved.length === 0) return singular
  const listed = moved.slice(0, MOST_SHIFTS).map((shift) => `${shift.quantity} ${movement(shift)}`)
  const more = moved.length > MOST_SHIFTS ? `; and ${moved.length - MOST_SHIFTS} more` : ''
  return [`The result does not hold ${how}: ${listed.join('; ')}${more}. ${REMEDIES[varied]}`, ...singular]
}

function movement({ first, second, change }: Shift): string {
  if (first === null) return `appears at ${figure(second ?? NaN)}`
  if (second === null) return `at ${figure(first)} is not found`
  return `moves by ${Number((100 * (change ?? 0)).toPrecision(3))} %, from ${figure(first)} to ${figure(second)}`
}
