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

/** `maxIterations` becomes "max iterations". */
export const paramWords = (name: string): string => name.replace(/(?<=[a-z])[A-Z]/g, (c) => ` ${c.toLowerCase()}`)

function numberText(value: number): string {
  const size = Math.abs(value)
  return size !== 0 && (size < 1e-3 || size >= 1e7) ? value.toExponential().replace('+', '') : String(value)
}
