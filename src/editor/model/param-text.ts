import type { NodeInterface } from '../../graph/define-node'
import { paramTitle } from '../../graph/param'
import { paramOfSocket, socketsOfParam } from '../../graph/wiring'

/** A stored parameter as the user reads and types it. A file may hold anything in its place. */
export function paramText(stored: unknown): string {
  if (Array.isArray(stored)) return stored.map(paramText).join(', ')
  if (typeof stored === 'number') return numberText(stored)
  return typeof stored === 'string' ? stored : (JSON.stringify(stored) ?? '')
}

/** A plain number is stored as one. Anything else stays text, to be read as a formula. */
export function readNumeric(text: string): number | string {
  const isPlain = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) && Number.isFinite(Number(text))
  return isPlain ? Number(text) : text
}

/** What the editor calls the end of a wire: "mesh" for an input, "Thickness" for a number, "Force z" for a component. */
export function socketTitle(definition: NodeInterface | undefined, socket: string): string {
  const name = paramOfSocket(socket)
  if (!definition || Object.hasOwn(definition.inputs, socket) || !Object.hasOwn(definition.params, name)) return socket
  const spec = definition.params[name]
  const sockets = socketsOfParam(name, spec)
  const index = name === socket ? -1 : sockets.indexOf(socket)
  return index < 0
    ? paramTitle(name, spec)
    : `${paramTitle(name, spec)} ${sockets.length <= 3 ? 'xyz'[index] : index + 1}`
}

function numberText(value: number): string {
  const size = Math.abs(value)
  return size !== 0 && (size < 1e-3 || size >= 1e7) ? value.toExponential().replace('+', '') : String(value)
}
