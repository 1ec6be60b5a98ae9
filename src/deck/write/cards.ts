/* The text of a deck. CalculiX reads 132 columns of a line, 20 characters of a number and 80 of a name. */

/** The longest is like -1.234567890123e-100. */
export function figure(value: number): string {
  if (!Number.isFinite(value)) throw new Error(`A deck cannot hold the number ${value}. Check the model’s values.`)
  const text = String(Number(value.toPrecision(13)))
  return text.length <= 20 ? text : value.toExponential(12)
}

/** With a decimal point, by which CalculiX tells a spring's stiffness from its degree of freedom. */
export const real = (value: number): string => figure(value).replace(/^(-?\d+)(e|$)/, '$1.$2')

export const row = (...entries: readonly (number | string)[]): string =>
  entries.map((entry) => (typeof entry === 'number' ? figure(entry) : entry)).join(', ')

export const rows = (entries: readonly (number | string)[], perLine: number): string[] =>
  Array.from({ length: Math.ceil(entries.length / perLine) }, (_, k) =>
    row(...entries.slice(k * perLine, (k + 1) * perLine)),
  )

/** Constants come eight to a line, and must then be shorter. */
export const constants = (values: readonly number[]): string[] =>
  rows(
    values.map((value) =>
      Number(value.toPrecision(8))
        .toExponential()
        .replace(/e\+0$|\+/, ''),
    ),
    8,
  )

/** Any text as one comment line. It never starts with a word that a reader takes as a hint. */
export const comment = (text: string): string =>
  `** ${text.replace(/[^ -~]/g, '?').replace(/equipath\s*:/gi, 'equipath ')}`.slice(0, 120)

/** Gives names that are safe in a deck, and that differ even in capitals. */
export class Names {
  private readonly counts = new Map<string, number>()

  /** A name that began with a digit could be taken for a node's number. */
  from(wish: string): string {
    const stem = wish
      .toUpperCase()
      .replace(/[^A-Z0-9]+/g, '_')
      .replace(/^(?![A-Z])/, 'N')
      .slice(0, 40)
    let [name, count] = [stem, this.counts.get(stem) ?? 1]
    while (this.counts.has(name)) name = `${stem}_${++count}`
    this.counts.set(name, 1).set(stem, count)
    return name
  }
}
