import { NodeError } from '../../graph/fault'
import { figure } from '../../solve/load-factor'
import type { Remarks } from './remarks'
import { WORK, type Path } from './schedule'

/** A piece of a path that CalculiX can follow in one step. */
export interface Leg {
  /** Where our own path has got to at its end. */
  readonly lambda: number
  /** Given if the displacement under the load is prescribed instead of the load: the work of the load at λ = 1. */
  readonly work?: number
}

/** Where λ grows by less than this share of its mean rate, a load would set the displacement badly. */
const FLAT = 0.1
/** The share of a limit load up to which a deck goes, if it cannot pass it. */
const SHORT = 0.95

/** CalculiX has no arc length. It passes a limit point only if the displacement under the load keeps growing. */
export function legsOf(path: Path, canDrive: boolean, remarks: Remarks): Leg[] {
  const { id, run, until, targets } = path
  const asked = targets.map((lambda) => ({ lambda }))
  if (!run) return asked
  if (run.status !== 'converged') {
    const text = `Our own run does not reach the target: ${run.reason}`
    if (until !== 'lambda') throw new NodeError(id, `${text} So the load for the deck is not known.`)
    remarks.say('warning', id, text)
    return asked
  }
  const [{ lambda }, work] = [run.path, run.path.probes[WORK]]
  const bifurcation = run.events.find(({ kind }) => kind === 'bifurcation')
  if (bifurcation) {
    const text = `The path passes a bifurcation at λ = ${figure(bifurcation.lambda)}, where CalculiX may stop or branch off.`
    remarks.say('warning', id, text)
  }

  const legs: Leg[] = []
  let start = 0
  for (const end of endsOf(path, until === 'lambda' ? lambda : run.path.probes[until])) {
    const [byLoad, byWork] = [lambda, work].map((values) => lastMonotone(values, start, end))
    const slope = (from: number): number => (lambda[end] - lambda[from]) / (work[end] - work[from])
    const isDriven = canDrive && byWork === end && (byLoad < end || slope(end - 1) / slope(start) < FLAT)
    if (!isDriven && byLoad < end) {
      const drives = canDrive && byWork - 1 > byLoad
      const short = drives
        ? { lambda: lambda[byWork - 1], work: work[byWork - 1] }
        : { lambda: lambda[start] + SHORT * (lambda[byLoad] - lambda[start]) }
      const turn = drives ? 'snaps back' : 'passes a limit point'
      const text = `The path ${turn} at λ = ${figure(lambda[drives ? byWork : byLoad])}, and CalculiX has no arc length to follow it.`
      remarks.unconverted(id, text, `The deck stops before that, at λ = ${figure(short.lambda)}.`)
      return [...legs, short]
    }
    if (isDriven)
      remarks.say('note', id, 'The deck prescribes the displacement under the load, since CalculiX has no arc length.')
    legs.push({ lambda: lambda[end], ...(isDriven && { work: work[end] }) })
    start = end
  }
  return legs
}

/** The points of a run at which it has landed on its targets. */
function endsOf({ targets, crossing }: Path, values: readonly number[]): number[] {
  const slack = 1e-6 * values.reduce((most, value) => Math.max(most, Math.abs(value)), 0)
  let end = 0
  return targets.map((target, k) => {
    if (k === targets.length - 1) return values.length - 1
    for (let left = k === 0 ? crossing : 1; left > 0 && end + 1 < values.length; end++) {
      const [before, after] = [values[end] - target, values[end + 1] - target]
      if (Math.abs(after) <= slack || (Math.abs(before) > slack && before * after < 0)) left--
    }
    return end
  })
}

/** How far the values go on in the way that they set off. */
function lastMonotone(values: readonly number[], start: number, end: number): number {
  const way = Math.sign(values[start + 1] - values[start])
  let last = start
  while (last < end && way * (values[last + 1] - values[last]) >= 0) last++
  return last
}
