import { inTurn, type Case } from '../harness/case'
import { atLeast, peakMemory, speedUp } from '../harness/row'
import { relativeError } from '../harness/statistics'
import { count } from '../harness/units'
import { adjusted, MEDIUM_ROOF, roof, roofUnknowns } from '../models'
import { solve } from '../race'

/** That of the papers' comparisons. */
const TOLERANCE = 1e-5

const pathBy = (solver: 'anm' | 'newton') => () =>
  solve(adjusted(roof(MEDIUM_ROOF, solver), { [solver]: { tolerance: TOLERANCE } }))

export const anm: Case = {
  repeats: 3,
  async measure(repeats) {
    const pairs = await inTurn(repeats, pathBy('anm'), pathBy('newton'))
    const [ours, newtons] = pairs[0].map(({ run }) => run.events[0].lambda)
    return [
      {
        work: `ANM with Padé, ${count(roofUnknowns(MEDIUM_ROOF))} unknowns; our Newton`,
        ...speedUp(pairs, ({ run }) => run.cost.seconds),
        target: atLeast(3),
        memory: peakMemory(pairs),
        agreement: `limit loads within ${relativeError(ours, newtons).toExponential(0)}`,
      },
    ]
  },
}
