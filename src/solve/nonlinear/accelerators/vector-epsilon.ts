import { addScaled, difference, dot } from '../../../linalg/vector'
import type { State } from '../../problem'
import { cyclic, withoutLoad, type Accelerator } from './accelerator'

/**
 * Wynn's vector ε-algorithm, with the inverse v / (v · v):
 *
 *     ε_{−1} = 0,   ε_0^(n) = S_n,   ε_{k+1}^(n) = ε_{k−1}^(n+1) + (ε_k^(n+1) − ε_k^(n))⁻¹
 *
 * Only the even columns approach the limit, so it needs twice the iterates of a polynomial method.
 */
export function vectorEpsilon(restart: number): Accelerator {
  return cyclic(restart, (cycle) => {
    const used = cycle.slice(cycle.length % 2)
    const origin = used[0].state
    const zero: State = new Float64Array(origin.length)
    // Measured from the first iterate, the small differences keep their digits.
    let column = [zero]
    for (const { increment } of used) column.push(addScaled(column[column.length - 1].slice(), 1, increment))
    let before = column.map(() => zero)
    while (column.length > 1) {
      const next = column.slice(1).map((entry, n) => plusInverse(before[n + 1], difference(entry, column[n])))
      ;[before, column] = [column, next]
    }
    return addScaled(origin.slice(), 1, column[0])
  })
}

function plusInverse(base: State, vector: State): State {
  return addScaled(base.slice(), 1 / dot(withoutLoad(vector), withoutLoad(vector)), vector)
}
