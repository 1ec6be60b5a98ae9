import { repeat, type Case } from '../harness/case'
import { atMost } from '../harness/row'
import { median, relativeError } from '../harness/statistics'
import { bytes, count, duration, percent } from '../harness/units'
import { adjusted, example, ROOF_LIMIT_LOAD } from '../models'
import { solve } from '../race'

/** The smallest square mesh with 400,000 unknowns. */
const MESH = { nAround: 258, nAlong: 258 }

/** With the example's own settings, stability included, since that is what a user would run. */
export const memory: Case = {
  repeats: 1,
  async measure(repeats) {
    const samples = await repeat(repeats, () => solve(adjusted(example('hinged-roof', ['newton']), { roof: MESH })))
    const [{ run }] = samples
    return [
      {
        work: `Memory of the roof’s whole path, ${count(run.unknowns)} unknowns`,
        ours: duration(median(samples.map(({ seconds }) => seconds))),
        figure: Math.max(...samples.map(({ memory }) => memory)),
        unit: bytes,
        target: atMost(4e9),
        agreement: `error ${percent(relativeError(run.events[0].lambda, ROOF_LIMIT_LOAD))}`,
      },
    ]
  },
}
