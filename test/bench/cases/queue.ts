// A sender, a server and workers on this machine. Each worker has one core and one solver.
import { spawn, type ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { resolve } from 'node:path'
import type { Graph } from '../../../src/graph/graph'
import { startRedis } from '../../queue/redis'
import { study } from '../../queue/study'
import { inTurn, type Case } from '../harness/case'
import { command } from '../harness/equipath'
import { execute } from '../harness/process'
import { atLeast, atMost, speedUp, type Row } from '../harness/row'
import { inScratch } from '../harness/scratch'
import { bytes, count, duration, times } from '../harness/units'
import { adjusted, example } from '../models'

const ROOFS = 100
/** Runs of two bars, which take so little that the queue's own cost shows. The first study warms the code. */
const [FEW, MANY] = [2000, 10_000]

/** In seconds and bytes. */
function usageOf(pids: readonly number[]): { processor: number; resident: number } {
  const fields = pids.map((pid) => readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1].split(' ').map(Number))
  const sum = (k: number): number => fields.reduce((total, row) => total + row[k], 0)
  return { processor: (sum(11) + sum(12)) / 100, resident: 4096 * sum(21) }
}

export const queue: Case = {
  repeats: 3,
  async measure(repeats) {
    const [equipath, redis, workers] = [await command(''), await startRedis(), new Array<ChildProcess>()]
    symlinkSync(resolve('node_modules'), inScratch('node_modules'))
    async function addWorker(core: number): Promise<number> {
      const args = ['--cpu-list', `${core}`, process.execPath, equipath, 'worker', '--queue', redis.url, '--threads=1']
      const worker = spawn('taskset', args)
      workers.push(worker)
      await once(worker.stderr, 'data')
      return worker.pid!
    }
    async function send(graph: Graph): Promise<{ seconds: number; processor: number; memory: number }> {
      writeFileSync(inScratch('study.json'), JSON.stringify(graph))
      const args = ['--format=%e %U %S %M', process.execPath, equipath, 'run', 'study.json', '--queue', redis.url]
      const { stderr } = await execute('time', args)
      const [seconds, user, system, kilobytes] = stderr.trim().split('\n').at(-1)!.split(' ').map(Number)
      return { seconds, processor: user + system, memory: 1024 * kilobytes }
    }

    try {
      const first = await addWorker(0)
      const few = await send(study(FEW))
      const solver = Number(readFileSync(`/proc/${first}/task/${first}/children`, 'utf8'))
      const usage = () => [[redis.pid()], [first], [solver]].map(usageOf)
      const [before, many, after] = [usage(), await send(study(MANY)), usage()]
      const [server, worker] = after.map(({ processor }, k) => (processor - before[k].processor) / MANY)
      const sender = (many.processor - few.processor) / (MANY - FEW)
      const [was, is] = [before, after].map((all) => all.reduce((sum, { resident }) => sum + resident, 0))

      await addWorker(1)
      const roofs = roofStudy()
      await send(roofs)
      // A worker on another core is set aside by stopping it, so that it stays warm.
      const alone = async () => {
        workers[1].kill('SIGSTOP')
        return send(roofs).finally(() => workers[1].kill('SIGCONT'))
      }
      const pairs = await inTurn(repeats, () => send(roofs), alone)
      return [
        {
          work: `${ROOFS} roofs on two workers; on one`,
          ...speedUp(pairs, ({ seconds }) => seconds),
          target: atLeast(1.8),
        },
        {
          work: 'Processor time of a job, outside its solver',
          figure: sender + server + worker,
          unit: duration,
          target: atMost(0.01),
        },
        ...Object.entries({ sender, server, worker }).map(([name, figure]): Row => ({
          work: `– in the ${name}`,
          figure,
          unit: duration,
        })),
        {
          work: `Memory of server and worker after ${count(MANY)} more runs; before them`,
          ours: bytes(is),
          theirs: bytes(was),
          figure: is / was,
          unit: times,
          target: atMost(1.1),
          agreement: ['server', 'worker', 'solver']
            .map((name, k) => `${name} ${times(after[k].resident / before[k].resident)}`)
            .join(', '),
        },
        {
          work: `Peak memory of the sender, ${count(MANY)} summaries; ${count(FEW)}`,
          ours: bytes(many.memory),
          theirs: bytes(few.memory),
          figure: many.memory / few.memory,
          unit: times,
        },
      ]
    } finally {
      for (const worker of workers) worker.kill('SIGKILL')
      await redis.remove()
    }
  },
}

function roofStudy(): Graph {
  const graph = adjusted(example('roof-sweep'), { roof: { nAround: 16, nAlong: 16 } })
  const params = { from: 10, to: 14, count: ROOFS, keep: 'summaries' }
  return {
    ...graph,
    nodes: graph.nodes.map((node) =>
      node.type.startsWith('value.') ? { id: node.id, type: 'value.range', params } : node,
    ),
  }
}
