import type { Snapshot } from '../graph/snapshot'
import { printable, printLines } from './terminal'

export interface ProgressMeter {
  readonly show: (snapshot: Snapshot) => void
  readonly clear: () => void
}

const LOG_INTERVAL_MS = 1000
const ERASE_LINE = '\r\x1b[K'

/** On a terminal, one line that is rewritten. In a log, a line when an analysis starts and then one a second. */
export function progressMeter(stream: NodeJS.WriteStream): ProgressMeter {
  let logged = { node: '', time: 0 }
  return {
    show(snapshot) {
      const [node, status] = [...snapshot.nodes].find(([, { state }]) => state === 'running') ?? []
      if (node === undefined || !status) return
      const run = snapshot.result.runs.findLast((each) => each.node === node)
      const detail = run ? `, ${run.label}, step ${run.cost.steps}` : ''
      const line = `Solving ${node}: ${Math.round(100 * status.fraction)} %${detail}`
      if (stream.isTTY) {
        stream.write(ERASE_LINE + printable(line).slice(0, stream.columns - 1))
      } else if (node !== logged.node || performance.now() - logged.time >= LOG_INTERVAL_MS) {
        printLines(stream, [line])
        logged = { node, time: performance.now() }
      }
    },
    clear() {
      if (stream.isTTY) stream.write(ERASE_LINE)
    },
  }
}
