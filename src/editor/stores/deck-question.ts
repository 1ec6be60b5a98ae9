import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import type { Omission } from '../../deck/read/findings'

export type DeckChoice = 'graph' | 'mesh' | 'cancel'

/** What the user is asked of a deck that cannot be converted whole. */
export interface DeckQuestion {
  readonly name: string
  readonly omissions: readonly Omission[]
  /** Why there is no graph to go on with. */
  readonly fault?: string
  readonly answer: (choice: DeckChoice) => void
}

export const useDeckQuestion = defineStore('deck-question', () => ({ current: shallowRef<DeckQuestion>() }))
