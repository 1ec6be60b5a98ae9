import { expect, it } from 'vitest'
import { run } from '../support/analysis'
import { answerGraph, ANSWERS, faultsOf } from './answers'

it.each(Object.keys(ANSWERS))('%s gives its right answer with default settings', async (name) => {
  expect(faultsOf(name, await run(answerGraph(name)))).toEqual([])
})
