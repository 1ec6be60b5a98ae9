import { it } from 'vitest'
import { example } from '../support/analysis'
import { LONG } from './references'

it.each(Object.entries(LONG))('%s agrees with its reference', (name, check) => check(example(name)))
