import { repeat, type Case } from '../harness/case'
import { runOurs } from '../harness/equipath'
import { atMost } from '../harness/row'
import { median } from '../harness/statistics'
import { bytes, times } from '../harness/units'
import { adjusted, example } from '../models'

const RUNS = 100

/** The engine compiles and sizes its heap during the first runs. The size is then a median over as many. */
const WINDOW = 10

/** Large enough that keeping one run's factors or states would show. */
const MESH = { nAround: 16, nAlong: 16 }

/** The resident size wanders by a few per cent without any leak. */
const STEADY = 1.05

export const growth: Case = {
  repeats: 1,
  async measure(repeats) {
    const input = { graph: adjusted(example('hinged-roof', ['newton']), { roof: MESH }), runs: 2 * WINDOW + RUNS }
    const samples = await repeat(repeats, () => runOurs<{ resident: number[] }>('rerun', input, ['--expose-gc']))
    const sizeFrom = (run: number): number =>
      median(samples.flatMap(({ resident }) => resident.slice(run, run + WINDOW)))
    const [before, after] = [sizeFrom(WINDOW), sizeFrom(WINDOW + RUNS)]
    return [
      {
        work: `The process after ${RUNS} more runs; before them`,
        ours: bytes(after),
        theirs: bytes(before),
        figure: after / before,
        unit: times,
        target: atMost(STEADY),
        memory: bytes(median(samples.map(({ memory }) => memory))),
      },
    ]
  },
}
