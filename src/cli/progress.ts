import { formatNumber } from '../plot/format'
import type { Snapshot } from '../runtime/snapshot'
import { printable, printLines } from './terminal'

export interface ProgressMeter {
  readonly show: (snapshot: Snapshot) => void
  readonly tell: (activity: string, progress: string) => void
  readonly clear: () => void
}

const LOG_INTERVAL_MS = 1000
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
  return {
    tell,
    show(snapshot) {
      const [node, status] = [...snapshot.nodes].find(([, { state }]) => state === 'running') ?? []
      if (node === undefined || !status) return
      const run = snapshot.result.runs.findLast((each) => each.node === node)
      const time = run?.path.time?.at(-1)
      const moment = time === undefined ? '' : `, t = ${formatNumber(time)}`
      const detail = run ? `, ${run.label}, step ${run.cost.steps}${moment}` : ''
      tell(`Solving ${node}`, `${Math.round(100 * status.fraction)} %${detail}`)
    },
    clear() {
      if (stream.isTTY) stream.write(ERASE_LINE)
    },
  }
}
