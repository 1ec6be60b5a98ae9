import { describe, expect, it } from 'vitest'
import { hasCalculix, NO_CALCULIX } from '../validate/calculix'
import { toGraph } from '../validate/sketch'
import { gapToCalculix, gapToReadBack, solved, written } from './judged'
import { MODELS, MOTIONS } from './write-models'

/** Sound decks that the reader does not yet take. */
const UNREAD: Readonly<Record<string, RegExp>> = {
  'a stage that adds a support and releases a load': /acts only on held unknowns/,
}

describe.each(Object.entries({ ...MODELS, ...MOTIONS }))('the deck of %s', (name, sketch) => {
  const graph = toGraph(sketch)

  it('is solved by CalculiX to within 2 % of our answer', async ({ skip }) => {
    skip(!hasCalculix, NO_CALCULIX)
    expect(await gapToCalculix(graph, await written(graph), await solved(graph))).toBeLessThan(0.02)
  })

  const unread = UNREAD[name]
  it(unread ? 'is refused when it is read' : 'gives our answer again when it is read', async () => {
    const gap = gapToReadBack(graph, await written(graph), await solved(graph))
    await (unread ? expect(gap).rejects.toThrow(unread) : expect(gap).resolves.toBeLessThan(0.02))
  })
})
