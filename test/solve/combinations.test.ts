import { it } from 'vitest'
import { ACCELERATORS, CORRECTORS, expectSameEnd } from './combinations'

// The accelerators take turns with the correctors. The long checks try every pair.
it.each(Object.keys(ACCELERATORS).map((id, k) => [...CORRECTORS[k % CORRECTORS.length], id]))(
  '%s %j follows the thin roof with the accelerator %s',
  (type, params, id) => expectSameEnd([type, params], { [id]: ACCELERATORS[id] }, 4),
)
