import { writeFile } from 'node:fs/promises'
import { deckOf, type DeckOptions } from '../deck/write/write-deck'
import { loadGraph, nodesWith } from './load-graph'
import { messageLine } from './report'
import { explained } from './system-error'
import { printLines } from './terminal'

export interface WriteDeckOptions extends DeckOptions {
  readonly set?: readonly string[]
  readonly nodes?: readonly string[]
}

/** Writes the graph at `from` as a CalculiX deck at `to`, and returns the exit status. */
export async function writeDeck(from: string, to: string, options: WriteDeckOptions = {}): Promise<number> {
  const definitions = await nodesWith(options.nodes)
  const graph = await loadGraph(from, definitions, options.set)
  const { deck, messages, isIncomplete } = await deckOf(graph, definitions, options)
  printLines(process.stderr, messages.map(messageLine))
  if (!deck) {
    const remedy = isIncomplete ? ' To go on without these, add --skip-unconverted.' : ''
    printLines(process.stderr, [`No deck was written.${remedy}`])
    return 2
  }
  try {
    await writeFile(to, deck.text)
  } catch (error) {
    throw explained(error, `Cannot write "${to}"`)
  }
  printLines(process.stdout, [`Wrote ${to}, with ${deck.steps.length} ${deck.steps.length === 1 ? 'step' : 'steps'}.`])
  return 0
}
