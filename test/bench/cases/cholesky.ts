import { inTurn, type Case } from '../harness/case'
import { atMost, peakMemory, ratio } from '../harness/row'
import { count, millions } from '../harness/units'
import { adjusted, roof, roofUnknowns } from '../models'
import { cholmod } from '../peers/suitesparse'
import { agreementOf, ourSolver, tasksOn } from '../tangents'

/** One short step, so that the tangent is the one at rest. CHOLMOD needs it to be definite. */
const AT_REST = { anm: { order: 2, tolerance: 1e-3 }, path: { target: 1e-3 } }

export const cholesky = ({ cells, repeats, rounds }: { cells: number; repeats: number; rounds: number }): Case => ({
  peer: cholmod,
  repeats,
  async measure(repeats) {
    const [ours, theirs] = await tasksOn(adjusted(roof(cells), AT_REST), rounds)
    const pairs = await inTurn(
      repeats,
      () => ourSolver(ours),
      () => cholmod.solve(theirs),
    )
    return [
      {
        work: `Factorising the roof, ${count(roofUnknowns(cells))} unknowns; CHOLMOD`,
        ...ratio(pairs, ({ factorization }) => factorization),
        target: atMost(2.5),
        memory: peakMemory(pairs),
      },
      { work: '– ordering and analysis', ...ratio(pairs, ({ analysis }) => analysis), target: atMost(1.3) },
      { work: '– fill', ...ratio(pairs, ({ fill }) => fill, millions), target: atMost(1.2) },
      { work: '– fill with stored zeros', ...ratio(pairs, ({ stored }) => stored, millions) },
      {
        work: '– one solve',
        ...ratio(pairs, ({ solve }) => solve),
        target: atMost(1.2),
        agreement: agreementOf(ours, theirs),
      },
    ]
  },
})
