import { expect, it } from 'vitest'
import { answerGraph } from '../cases/answers'
import { expectWithin, last, solve } from '../support/analysis'

it.each([4.6, 7])('ANM and Newton pass the bifurcations of a whole roof of thickness %d alike', async (thickness) => {
  const [anm, newton] = await solve(answerGraph('whole-roof-turns-back'), { 'el.thickness': thickness })
  expectWithin(last(anm, 'lambda'), last(newton, 'lambda'), 1e-6)
  expect(anm.events.map(({ kind }) => kind)).toEqual(newton.events.map(({ kind }) => kind))
})
