import { it } from 'vitest'
import { ACCELERATORS, CORRECTORS, expectSameEnd } from './combinations'

it.each(CORRECTORS)('%s %j follows the thin roof with every accelerator', (type, params) =>
  expectSameEnd([type, params], ACCELERATORS, 6),
)
