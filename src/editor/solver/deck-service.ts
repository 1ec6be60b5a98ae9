import { deckOf, type DeckOptions, type DeckResult } from '../../deck/write/write-deck'
import type { Graph } from '../../graph/graph'
import { definitions } from '../model/library'

/** The service that the worker for decks exposes to the page. Writing one may mean following a whole path. */
export class DeckService {
  constructor(private readonly nodesLoaded: Promise<unknown>) {}

  async write(graph: Graph, options: DeckOptions): Promise<DeckResult> {
    await this.nodesLoaded
    return deckOf(graph, definitions, options)
  }
}
