// A whole analysis, from the start of a process to its end, beside a peer's.
import type { Graph } from '../../src/graph/graph'
import type { Run } from '../../src/graph/result'
import { inTurn } from './harness/case'
import { runOurs } from './harness/equipath'
import type { Usage } from './harness/process'
import { atLeast, peakMemory, speedUp, type Row } from './harness/row'
import { relativeError } from './harness/statistics'
import { count, percent } from './harness/units'
import type { Solved } from './ours/solve'

export interface Answer extends Usage {
  /** By the program's own clock, which leaves out its start-up. */
  readonly working: number
  /** Once the engine has compiled the code. A native program needs no such run. */
  readonly warm?: number
  readonly unknowns: number
  /** To compare with the published ones. */
  readonly values: readonly number[]
}

export interface Race {
  readonly work: string
  readonly graph: Graph
  read(run: Run): number[]
  peer(): Promise<Answer>
  readonly published: readonly number[]
  readonly accuracy: number
  /** How many times as fast we aim to be. */
  readonly goal: number
  /** Whether the first row has the processor's time, and not the clock's. */
  readonly byProcessor?: boolean
}

export const solve = (graph: Graph): Promise<Usage & Solved> => runOurs('solve', graph)

export async function race(
  repeats: number,
  { work, graph, read, peer, published, accuracy, goal, byProcessor }: Race,
): Promise<Row[]> {
  const ours = async (): Promise<Answer> => {
    const { run, ...usage } = await solve(graph)
    const { warm } = await runOurs<{ warm: number }>('warm', graph)
    return { ...usage, warm, unknowns: run.unknowns, values: read(run) }
  }
  const pairs = await inTurn(repeats, ours, peer)
  const errors = pairs[0].map(({ values }) => Math.max(...published.map((value, i) => relativeError(values[i], value))))
  return [
    {
      work,
      ...speedUp(pairs, ({ seconds, processor }) => (byProcessor ? processor : seconds)),
      target: atLeast(goal),
      inaccurate: !(errors[0] <= accuracy),
      memory: peakMemory(pairs),
      agreement: `errors ${errors.map(percent).join(' / ')}`,
    },
    {
      work: `– without start-up; ${pairs[0].map(({ unknowns }) => count(unknowns)).join(' / ')} unknowns`,
      ...speedUp(pairs, ({ working }) => working),
    },
    { work: '– solved again, as in the editor', ...speedUp(pairs, ({ warm, working }) => warm ?? working) },
  ]
}
