// The command itself, free to use every core, beside the same on one thread.
import { writeFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import type { Graph } from '../../../src/graph/graph'
import type { Result } from '../../../src/graph/result'
import { inTurn, type Case } from '../harness/case'
import { command } from '../harness/equipath'
import { execute } from '../harness/process'
import { atLeast, speedUp, type Row } from '../harness/row'
import { inScratch } from '../harness/scratch'
import { count } from '../harness/units'
import { adjusted, example, roofUnknowns } from '../models'

const [LARGE, SWEPT] = [160, 60]

const meshed = (graph: Graph, cells: number): Graph => adjusted(graph, { roof: { nAround: cells, nAlong: cells } })

export const threads: Case = {
  repeats: 3,
  async measure(repeats) {
    const [one, sweep] = [meshed(example('hinged-roof', ['newton']), LARGE), meshed(example('roof-sweep'), SWEPT)]
    return [
      await compare(repeats, `One path of ${count(roofUnknowns(LARGE))} unknowns`, one, 1.6),
      await compare(repeats, `A sweep of six, ${count(roofUnknowns(SWEPT))} unknowns each`, sweep, 1.8),
    ]
  },
}

async function compare(repeats: number, work: string, graph: Graph, goal: number): Promise<Row> {
  const [file, cores] = [inScratch('graph.json'), availableParallelism()]
  writeFileSync(file, JSON.stringify(graph))
  const runOn = (threads: number) => async () => {
    const args = [await command(''), 'run', file, '--json', `--threads=${threads}`]
    const start = performance.now()
    const { runs }: Result = JSON.parse((await execute(process.execPath, args)).stdout)
    return { seconds: (performance.now() - start) / 1000, paths: JSON.stringify(runs.map(({ path }) => path)) }
  }
  const pairs = await inTurn(repeats, runOn(cores), runOn(1))
  return {
    work: `${work}, ${cores} threads; ourselves on one`,
    ...speedUp(pairs, ({ seconds }) => seconds),
    target: atLeast(goal),
    agreement: pairs.every(([many, one]) => many.paths === one.paths) ? 'every digit' : '**the paths differ**',
  }
}
