import { describe, expect, it } from 'vitest'
import { builtinNodes } from '../../nodes'
import { deckOf } from '../../src/deck/write/write-deck'
import type { Graph } from '../../src/graph/graph'
import { hasCalculix, NO_CALCULIX } from '../validate/calculix'
import { BEYOND_CALCULIX, exampleNamed, EXAMPLES, prepared, REFUSED, SETTINGS } from './examples'
import { gapToCalculix, gapToReadBack, solved, written } from './judged'

it.each(Object.entries({ ...REFUSED, ...BEYOND_CALCULIX }))('%s is told what CalculiX lacks', async (name, reason) => {
  const { deck, messages } = await deckOf(exampleNamed(name), builtinNodes)
  expect(deck === undefined).toBe(name in REFUSED)
  expect(messages.map(({ text }) => text).join('\n')).toMatch(reason)
})

describe.each(EXAMPLES.filter((name) => !(name in REFUSED || name in BEYOND_CALCULIX)))('the deck of %s', (name) => {
  const [graph, { isShort, beyond, unread } = {}] = [prepared(name), SETTINGS[name]]
  async function deckAndRun(ours: Graph = graph) {
    const deck = await written(graph, { skipUnconverted: isShort })
    return [deck, await solved(ours, deck.steps.at(-1)!.analysis)] as const
  }

  it('is solved by CalculiX to within 2 % of our answer', async ({ skip }) => {
    skip(!hasCalculix, NO_CALCULIX)
    const both = await deckAndRun(beyond ? prepared(name, beyond) : graph)
    expect(await gapToCalculix(graph, ...both, isShort)).toBeLessThan(0.02)
  })

  it(unread ? 'is refused by name when it is read' : 'gives our answer again when it is read', async () => {
    const gap = gapToReadBack(graph, ...(await deckAndRun()), isShort)
    await (unread ? expect(gap).rejects.toThrow(unread) : expect(gap).resolves.toBeLessThan(0.01))
  })
})
