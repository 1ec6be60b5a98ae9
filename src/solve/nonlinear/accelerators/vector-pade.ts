import { dot } from '../../../linalg/vector'
import { padeDenominator, padeWeights } from '../../continuation/series/pade'
import { combine, cyclic, withoutLoad, type Accelerator } from './accelerator'

/** Takes the increments as the terms of a series, and evaluates its Padé form at 1 (Cadou et al. 2009, §3). */
export function vectorPade(restart: number): Accelerator {
  return cyclic(restart, (cycle) => {
    const terms = cycle.map(({ increment }) => withoutLoad(increment))
    return combine(cycle, padeWeights(padeDenominator(terms, dot), terms.length - 1, 1))
  })
}
