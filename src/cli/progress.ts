import type { Snapshot } from '../runtime/snapshot'
import { printable, printLines } from './terminal'

export interface ProgressMeter {
  readonly show: (snapshot: Snapshot) => void
  readonly tell: (task: string, progress: string) => void
  readonly clear: () => void
}

const LOG_INTERVAL_MS = 1000
const ERASE_LINE = '\r\x1b[K'

/** On a terminal, one line that is rewritten. In a log, a line when a task starts and then one a second. */
export function progressMeter(stream: NodeJS.WriteStream): ProgressMeter {
  let logged = { task: '', time: 0 }
  function tell(task: string, progress: string): void {
    const line = `${task}: ${progress}`
    if (stream.isTTY) {
      stream.write(ERASE_LINE + printable(line).slice(0, stream.columns - 1))
    } else if (task !== logged.task || performance.now() - logged.time >= LOG_INTERVAL_MS) {
      printLines(stream, [line])
      logged = { task, time: performance.now() }
    }
  }
  return {
    tell,
    show(snapshot) {
      const [node, status] = [...snapshot.nodes].find(([, { state }]) => state === 'running') ?? []
      if (node === undefined || !status) return
      const run = snapshot.result.runs.findLast((each) => each.node === node)
      const detail = run ? `, ${run.label}, step ${run.cost.steps}` : ''
      tell(`Solving ${node}`, `${Math.round(100 * status.fraction)} %${detail}`)
    },
    clear() {
      if (stream.isTTY) stream.write(ERASE_LINE)
    },
  }
}
