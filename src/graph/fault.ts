import { nearestName } from '../formula/nearest-name'
import type { Message, Result } from './result'

/** An error that belongs on the node whose id is `source`. */
export class NodeError extends Error {
  constructor(
    readonly source: string,
    message: string,
  ) {
    super(message)
  }
}

/** Turns a thrown value into a message for the user. It is put on `node` unless the error names its own source. */
export function faultOf(error: unknown, node: string | null): Message {
  if (!(error instanceof Error)) return { node, level: 'error', text: String(error) }
  const source = 'source' in error && typeof error.source === 'string' ? error.source : node
  const outOfMemory = error instanceof RangeError && /allocation failed|typed array length/i.test(error.message)
  const text = outOfMemory ? 'There is not enough memory for this. Use a smaller model.' : error.message
  return { node: source, level: 'error', text }
}

/** The result of an input that could not even be read. */
export function refusal(error: unknown): Result {
  const messages = [faultOf(error, null)]
  return { format: 'equipath-result', version: 1, outcome: 'invalid', messages, runs: [], plots: [] }
}

/** The user's value, short enough for a message. */
export function quote(value: unknown): string {
  if (typeof value === 'string') return `"${value.length > 60 ? `${value.slice(0, 60)}…` : value}"`
  if (Array.isArray(value)) return `a list of ${value.length}`
  return typeof value === 'object' && value !== null ? 'an object' : String(value)
}

/** The remedy for a name that is not among the `known` ones. */
export function suggest(name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known)
  if (nearest) return `Did you mean "${nearest}"?`
  if (known.length === 0) return 'Remove it.'
  return known.length <= 12 ? `Choose from: ${known.join(', ')}.` : 'Check its spelling.'
}
