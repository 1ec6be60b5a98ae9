import { inTurn, type Case } from '../harness/case'
import { runOurs } from '../harness/equipath'
import { atLeast, atMost, peakMemory, speedUp } from '../harness/row'
import { median, relativeError } from '../harness/statistics'
import { count, duration, percent } from '../harness/units'
import { adjusted, example } from '../models'
import type { Corrected } from '../ours/correct'

/** The mesh of Cadou, Duigou, Damil and Potier-Ferry (2009), Table 3. */
const MESH = { nAround: 30, nAlong: 30 }

/** This leaves modified Newton with MMPE on 40 components, the fastest of the paper's choices. */
const OTHER_ACCELERATORS = ['plain', 'mmpe400', 'mmpe4000', 'mmpeAll']

const correctionWithout = (solver: string) => () =>
  runOurs<Corrected>('correct', adjusted(example('paper-table-3', [solver, ...OTHER_ACCELERATORS]), { mesh: MESH }))

export const mmpe: Case = {
  repeats: 3,
  async measure(repeats) {
    const pairs = await inTurn(repeats, correctionWithout('newton'), correctionWithout('modified'))
    const [ours, newtons] = pairs[0].map(({ run }) => run.path.probes['W/R'].at(-1)!)
    const accelerated = pairs.map(([sample]) => sample)
    return [
      {
        work: `Modified Newton with MMPE, ${count(accelerated[0].run.unknowns)} unknowns; our Newton`,
        ...speedUp(pairs, ({ run }) => run.cost.seconds),
        target: atLeast(2),
        memory: peakMemory(pairs),
        agreement: `deflections within ${relativeError(ours, newtons).toExponential(0)}`,
      },
      {
        work: '– the share of extrapolation',
        ours: duration(median(accelerated.map(({ extrapolating }) => extrapolating))),
        figure: median(accelerated.map(({ extrapolating, run }) => extrapolating / run.cost.seconds)),
        unit: percent,
        target: atMost(0.02),
      },
    ]
  },
}
