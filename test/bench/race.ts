// A whole analysis, from the start of a process to its end, beside a peer's.
import { writeFileSync } from 'node:fs'
import type { Graph } from '../../src/graph/graph'
import type { Result, Run } from '../../src/graph/result'
import { inTurn } from './harness/case'
import { command, runOurs } from './harness/equipath'
import { measureProcess, measureReporting, type Usage } from './harness/process'
import { atLeast, peakMemory, speedUp, type Row } from './harness/row'
import { inScratch } from './harness/scratch'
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
  /** The same model with the default settings of the solver, which aims at half the goal. */
  readonly untuned?: Graph
  read(run: Run): number[]
  peer(): Promise<Answer>
  readonly published: readonly number[]
  readonly accuracy: number
  /** How many times as fast we aim to be. */
  readonly goal: number
  readonly warmGoal?: number
  /** Whether the first row has the processor's time, and not the clock's. */
  readonly byProcessor?: boolean
}

export const solve = (graph: Graph): Promise<Usage & Solved> => runOurs('solve', graph)

const results = new Map<string, Pick<Result, 'runs'>>()

async function runCommand(graph: Graph, read: Race['read']): Promise<Omit<Answer, 'working'>> {
  writeFileSync(inScratch('graph.json'), JSON.stringify(graph))
  const args = [await command(''), 'run', inScratch('graph.json')]
  const { seconds, processor, memory } = await measureProcess(process.execPath, args)
  // The table that it prints has too few digits, and JSON has mode shapes, which the peers do not write.
  const key = JSON.stringify(graph)
  const { runs } = results.get(key) ?? (await measureReporting<Result>(process.execPath, [...args, '--json']))
  results.set(key, { runs })
  return { seconds, processor, memory, unknowns: runs[0].unknowns, values: read(runs[0]) }
}

export async function race(
  repeats: number,
  { work, graph, untuned, read, peer, published, accuracy, goal, warmGoal, byProcessor }: Race,
): Promise<Row[]> {
  const ours = async (): Promise<Answer> => {
    const { working, warm } = await runOurs<{ working: number; warm: number }>('warm', graph)
    return { ...(await runCommand(graph, read)), working, warm }
  }
  const pairs = await inTurn(repeats, ours, peer)
  const errorOf = ({ values }: Pick<Answer, 'values'>): number =>
    Math.max(...published.map((value, i) => relativeError(values[i], value)))
  const errors = pairs[0].map(errorOf)
  const defaults: [Omit<Answer, 'working'>, Answer][] = []
  for (const [, theirs] of untuned ? pairs : []) defaults.push([await runCommand(untuned!, read), theirs])
  const defaultRow = (): Row => ({
    work: '– with the solver’s default settings',
    ...speedUp(defaults, ({ seconds }) => seconds),
    target: atLeast(goal / 2),
    inaccurate: !(errorOf(defaults[0][0]) <= accuracy),
    memory: peakMemory(defaults),
    agreement: `error ${percent(errorOf(defaults[0][0]))}`,
  })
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
    {
      work: '– solved again, as in the editor',
      ...speedUp(pairs, ({ warm, working }) => warm ?? working),
      ...(warmGoal && { target: atLeast(warmGoal) }),
    },
    ...(untuned ? [defaultRow()] : []),
  ]
}
