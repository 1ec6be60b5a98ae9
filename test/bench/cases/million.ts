import { repeat, type Case } from '../harness/case'
import { atMost } from '../harness/row'
import { median, relativeError } from '../harness/statistics'
import { bytes, count, duration, percent } from '../harness/units'
import { adjusted, roof, ROOF_LIMIT_LOAD } from '../models'
import { solve } from '../race'

/** The smallest square mesh with a million unknowns. */
const CELLS = 408

/** The limit point lies at a deflection of 11 mm. ANM has the settings of the fine roof. */
const SETTINGS = { path: { target: 13 }, anm: { order: 12, tolerance: 3e-2 } }

export const million: Case = {
  repeats: 1,
  async measure(repeats) {
    const samples = await repeat(repeats, () => solve(adjusted(roof(CELLS), SETTINGS)))
    const [{ run }] = samples
    const error = relativeError(run.events[0].lambda, ROOF_LIMIT_LOAD)
    return [
      {
        work: `Memory of the roof past its limit point, ${count(run.unknowns)} unknowns`,
        ours: duration(median(samples.map(({ processor }) => processor))),
        figure: Math.max(...samples.map(({ memory }) => memory)),
        unit: bytes,
        target: atMost(12e9),
        inaccurate: !(error <= 0.005),
        agreement: `error ${percent(error)}`,
      },
    ]
  },
}
