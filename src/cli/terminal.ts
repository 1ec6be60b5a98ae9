/** Labels and names come from a file, and must not be able to move the cursor or recolour the terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ')
}

export function printLines(stream: NodeJS.WritableStream, lines: readonly string[]): void {
  stream.write(lines.map((line) => `${printable(line)}\n`).join(''))
}

/** A result of very many runs is not indented, or it would not fit in a string. */
export function toJson(value: object): string {
  const isLarge = 'runs' in value && Array.isArray(value.runs) && value.runs.length > 10_000
  return `${JSON.stringify(value, null, isLarge ? undefined : 2)}\n`
}

/** Pads the cells into columns. The first `textColumns` are aligned left, and the others, being numbers, right. */
export function table(rows: readonly (readonly string[])[], textColumns = Infinity): string[] {
  const widths: number[] = []
  for (const row of rows) row.forEach((cell, k) => (widths[k] = Math.max(widths[k] ?? 0, cell.length)))
  const pad = (cell: string, k: number): string => (k < textColumns ? cell.padEnd(widths[k]) : cell.padStart(widths[k]))
  return rows.map((row) => row.map(pad).join('  ').trimEnd())
}
