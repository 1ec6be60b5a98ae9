import { formatCount, formatNumber } from '../plot/format'
import type { Headway, Snapshot } from '../runtime/snapshot'
import { printable, printLines } from './terminal'

export interface ProgressMeter {
  readonly show: (snapshot: Snapshot) => void
  readonly showHeadway: (headway: Headway) => void
  readonly tell: (activity: string, progress: string) => void
  /** Prints a line that stays. */
  readonly say: (line: string) => void
  readonly clear: () => void
}

const LOG_INTERVAL_MS = 1000
const BAR = 20
const ERASE_LINE = '\r\x1b[K'

/** On a terminal, rewrites one line. In a log, writes a line when the activity changes and then one a second. */
export function progressMeter(stream: NodeJS.WriteStream): ProgressMeter {
  let logged = { activity: '', time: 0 }
  function tell(activity: string, progress: string): void {
    const line = `${activity}: ${progress}`
    if (stream.isTTY) {
      stream.write(ERASE_LINE + printable(line).slice(0, stream.columns - 1))
    } else if (activity !== logged.activity || performance.now() - logged.time >= LOG_INTERVAL_MS) {
      printLines(stream, [line])
      logged = { activity, time: performance.now() }
    }
  }
  function clear(): void {
    if (stream.isTTY) stream.write(ERASE_LINE)
  }
  function say(line: string): void {
    clear()
    printLines(stream, [line])
  }
  let last: Headway | undefined
  /** Where the analysis stood when it was first seen, since a resumed study does not start at zero. */
  let start = { time: 0, fraction: 0 }
  return {
    tell,
    say,
    clear,
    showHeadway(headway) {
      const { node, fraction, cases, waitingFor } = headway
      if (waitingFor && waitingFor !== last?.waitingFor) say(waitingFor)
      if (waitingFor || node !== last?.node || fraction < start.fraction) start = { time: performance.now(), fraction }
      last = headway
      if (cases && !waitingFor)
        tell(`Solving ${node}`, `${Math.round(100 * fraction)} % ${studyText(fraction, cases, start)}`)
    },
    show(snapshot) {
      const [node, status] = [...snapshot.nodes].find(([, { state }]) => state === 'running') ?? []
      if (node === undefined || !status || last?.waitingFor || (last?.cases && last.node === node)) return
      const run = snapshot.result.runs.findLast((each) => each.node === node)
      const time = run?.path.time?.at(-1)
      const moment = time === undefined ? '' : `, t = ${formatNumber(time)}`
      const detail = run ? `, ${run.label}, step ${run.cost.steps}${moment}` : ''
      tell(`Solving ${node}`, `${Math.round(100 * status.fraction)} %${detail}`)
    },
  }
}

/** Such as "[#####---------------] 250 of 1,000 cases, 3 min left". */
function studyText(
  fraction: number,
  { done, all }: NonNullable<Headway['cases']>,
  start: { time: number; fraction: number },
): string {
  const bar = `[${'#'.repeat(Math.floor(BAR * fraction)).padEnd(BAR, '-')}] ${formatCount(done)} of ${formatCount(all)} cases`
  const seconds = (((performance.now() - start.time) / 1000) * (1 - fraction)) / (fraction - start.fraction)
  if (!Number.isFinite(seconds)) return bar
  const [unit, size] = seconds < 100 ? ['s', 1] : seconds < 6000 ? ['min', 60] : ['h', 3600]
  return `${bar}, ${Math.ceil(seconds / size)} ${unit} left`
}
