import { inTurn, type Case } from '../harness/case'
import { atMost, peakMemory, ratio } from '../harness/row'
import { adjusted, cavity } from '../models'
import { umfpack } from '../peers/suitesparse'
import { agreementOf, ourSolver, tasksOn } from '../tangents'

const ROUNDS = 5

export const lu: Case = {
  peer: umfpack,
  repeats: 5,
  async measure(repeats) {
    const [ours, theirs] = await tasksOn(adjusted(cavity(), { anm: { tolerance: 1e-4 } }), ROUNDS)
    const pairs = await inTurn(
      repeats,
      () => ourSolver(ours),
      () => umfpack.solve(theirs),
    )
    return [
      {
        work: 'LU of the cavity’s tangent; UMFPACK',
        ...ratio(pairs, ({ factorization }) => factorization),
        target: atMost(1.5),
        memory: peakMemory(pairs),
        agreement: agreementOf(ours, theirs),
      },
      { work: '– ordering and analysis', ...ratio(pairs, ({ analysis }) => analysis) },
    ]
  },
}
