import type { Slot } from '../../../autodiff/tape'
import type { MaterialStatement } from '../../assembly/material-recipe'
import { ROD_STATEMENTS } from './energies'

/**
 * A Cosserat rod that keeps its volume (Gazzola et al. 2018). At the stretch e = |x′|, its area is divided by e and its
 * second moments by e², and its length grows by e. So its forces are divided by e, and its moments by e³.
 *
 * The tangent of each sample is a further constant, and its 1 / e a further reading.
 */
export const dilatingRod: MaterialStatement = (stressesOf) => {
  let shrinks: Slot[] = []
  const statement = ROD_STATEMENTS.cosserat((tape, strains) => {
    const fibres = strains.map((strain) => tape.mix([1, tape.constant(3)], [1, strain]))
    shrinks = fibres.map((fibre) => tape.reciprocal(tape.root(tape.dot(fibre, fibre))))
    return stressesOf(tape, strains).map((stress, k) => [
      ...tape.times(shrinks[k], stress.slice(0, 3)),
      ...tape.times(tape.power(shrinks[k], 3), stress.slice(3)),
    ])
  })
  return { ...statement, readings: [...(statement.readings ?? []), ...shrinks], symmetric: false }
}
