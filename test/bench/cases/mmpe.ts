import { repeat, type Case } from '../harness/case'
import { runOurs } from '../harness/equipath'
import { atLeast, atMost, peakMemory, speedUp } from '../harness/row'
import { median, relativeError } from '../harness/statistics'
import { count, duration, percent } from '../harness/units'
import { adjusted, example } from '../models'
import type { Corrected } from '../ours/correct'

type Sample = Awaited<ReturnType<typeof runOurs<Corrected>>>
type Pair = [Sample, Sample]

/** The mesh of Cadou, Duigou, Damil and Potier-Ferry (2009), Table 3. */
const MESH = { nAround: 30, nAlong: 30 }

/** This leaves modified Newton with MMPE on 40 components, the fastest of the paper's choices. */
const OTHER_ACCELERATORS = ['plain', 'mmpe400', 'mmpe4000', 'mmpeAll']

/** The plain iteration does not converge from this trial point, so a short cycle suits it. */
const SHORT_CYCLE = 3

function correction(without: string[], settings: Parameters<typeof adjusted>[1] = {}): Promise<Sample> {
  return runOurs<Corrected>('correct', adjusted(example('paper-table-3', without), { mesh: MESH, ...settings }))
}

function agreement(pair: Pair): string {
  const [ours, newtons] = pair.map(({ run }) => run.path.probes['W/R'].at(-1)!)
  return `deflections within ${relativeError(ours, newtons).toExponential(0)}`
}

export const mmpe: Case = {
  repeats: 3,
  async measure(repeats) {
    const rounds = await repeat(repeats, async () => ({
      usual: await correction(['newton', ...OTHER_ACCELERATORS]),
      newton: await correction(['modified', ...OTHER_ACCELERATORS]),
      short: await correction(['newton', 'plain', 'mmpe40', 'mmpe400', 'mmpe4000'], {
        mmpeAll: { restart: SHORT_CYCLE },
      }),
    }))
    const pairs = rounds.map(({ usual, newton }): Pair => [usual, newton])
    const shortPairs = rounds.map(({ short, newton }): Pair => [short, newton])
    const accelerated = pairs.map(([sample]) => sample)
    return [
      {
        work: `Modified Newton with MMPE, ${count(accelerated[0].run.unknowns)} unknowns; our Newton`,
        ...speedUp(pairs, ({ run }) => run.cost.seconds),
        target: atLeast(2),
        memory: peakMemory(pairs),
        agreement: agreement(pairs[0]),
      },
      {
        work: '– the share of extrapolation',
        ours: duration(median(accelerated.map(({ extrapolating }) => extrapolating))),
        figure: median(accelerated.map(({ extrapolating, run }) => extrapolating / run.cost.seconds)),
        unit: percent,
        target: atMost(0.02),
      },
      {
        work: `– on all components, restarting after ${SHORT_CYCLE}`,
        ...speedUp(shortPairs, ({ run }) => run.cost.seconds),
        target: atLeast(2),
        agreement: agreement(shortPairs[0]),
      },
    ]
  },
}
