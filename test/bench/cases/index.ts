import type { Case } from '../harness/case'
import { LARGE_ROOF, MEDIUM_ROOF } from '../models'
import { cholesky } from './cholesky'
import { kernel } from './kernel'
import { lu } from './lu'

/** By their names on the command line, in the order of the table. */
export const cases: Readonly<Record<string, Case>> = {
  cholesky: cholesky({ cells: MEDIUM_ROOF, repeats: 5, rounds: 5 }),
  'cholesky-large': cholesky({ cells: LARGE_ROOF, repeats: 3, rounds: 1 }),
  lu,
  kernel,
}
