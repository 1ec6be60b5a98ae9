import type { Message, MessageLevel } from '../../graph/result'

/** What the user is told about a deck, each thing once. */
export class Remarks {
  private readonly said = new Map<string, Message>()
  /** Whether the deck lacks something that changes the answer. */
  isIncomplete = false

  constructor(private readonly skipUnconverted: boolean) {}

  get messages(): Message[] {
    return [...this.said.values()]
  }

  say(level: MessageLevel, node: string | null, text: string): void {
    this.said.set(`${node} ${text}`, { node, level, text })
  }

  /** `text` says what has no counterpart, and `instead` what the deck has if the user goes on. */
  unconverted(node: string, text: string, instead: string = 'The deck goes without it.'): void {
    this.isIncomplete = true
    if (this.skipUnconverted) this.say('warning', node, `${text} ${instead}`)
    else this.say('error', node, text)
  }
}
