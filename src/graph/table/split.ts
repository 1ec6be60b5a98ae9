import { isNumber } from './numbers'

export interface Row {
  /** In the text, from 1. */
  readonly line: number
  readonly cells: readonly string[]
}

export interface Table {
  readonly delimiter: string
  /** What stands above the numbers and may name columns: the header, a row of units. */
  readonly head: readonly Row[]
  readonly body: readonly Row[]
}

/** Cuts text into cells. `openQuote` is the row of a quotation mark that is not closed. */
export type CellReader = (text: string, delimiter: string) => { rows: string[][]; openQuote?: number }

/** For text without quotation marks. */
export const plainCells: CellReader = (text, delimiter) => ({
  rows: text.split('\n').map((line) => line.split(delimiter)),
})

/** The first three never occur within a number, so they take precedence over the last two. */
const DELIMITERS = [
  ['\t', ';', '|'],
  [',', ' '],
]
const SAMPLE = 50_000
const MAX_CHARACTERS = 2 ** 23

const numbersIn = ({ cells }: Row): number => cells.filter(isNumber).length
const filledIn = ({ cells }: Row): number => cells.filter(Boolean).length
const widthOf = ({ cells }: Row): number => cells.findLastIndex(Boolean) + 1
const isData = (row: Row): boolean => numbersIn(row) >= 2

/** Finds the delimiter and the header, and leaves out titles and empty rows. */
export function splitTable(source: string, read: CellReader): Table {
  if (source.length > MAX_CHARACTERS) throw new Error('The table is too long to draw. The limit is 8 MB.')
  const text = source.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n')
  const delimiter = delimiterOf(text.slice(0, SAMPLE), read)
  const rows = rowsOf(text, delimiter, read, (line) => {
    throw new Error(`Line ${line} of the table has a quotation mark that is not closed. Remove it.`)
  })
  const first = rows.findIndex(isData)
  if (first < 0)
    throw new Error('The table has no row with two numbers. Give it a column for each axis, without units.')
  // Rows with a gap may come before the first full one.
  const header = rows.slice(0, first).findLastIndex((row) => filledIn(row) >= 2 && numbersIn(row) === 0)
  const gapped = header < 0 ? first : rows.findIndex((row, i) => i > header && numbersIn(row) > 0)
  const head = rows.slice(0, gapped).filter((row) => filledIn(row) >= 2)
  // Without a header, a row with a number may be a title or bad data. It is treated as data, so that it is not dropped
  // silently.
  const isDoubtful = (row: Row): boolean => numbersIn(row) > 0 && widthOf(row) <= widthOf(rows[first])
  const start = header < 0 ? rows.slice(0, first).findLastIndex((row) => !isDoubtful(row)) + 1 : gapped
  const table = { delimiter, head, body: rows.slice(start) }
  if (DELIMITERS[1].includes(delimiter)) checkWidths(table)
  return table
}

function delimiterOf(sample: string, read: CellReader): string {
  const scoreOf = (delimiter: string): number =>
    rowsOf(sample, delimiter, read)
      .filter(isData)
      .reduce((sum, row) => sum + numbersIn(row) / filledIn(row), 0)
  const [sure, doubtful] = DELIMITERS.map((candidates) =>
    candidates
      .map((delimiter) => ({ delimiter, score: scoreOf(delimiter) }))
      .reduce((best, each) => (each.score > best.score ? each : best)),
  )
  return sure.score > doubtful.score / 2 ? sure.delimiter : doubtful.delimiter
}

function rowsOf(text: string, delimiter: string, read: CellReader, onOpenQuote?: (line: number) => void): Row[] {
  const spaced = delimiter === ' ' ? text.replace(/[ \t]+/g, ' ').replace(/^ /gm, '') : text
  const { rows: data, openQuote } = read(spaced, delimiter)
  let next = 1
  const rows = data.map((cells) => {
    const line = next
    next += cells.join('').split('\n').length
    return { line, cells: cells.map((cell) => cell.trim()) }
  })
  if (openQuote !== undefined) onOpenQuote?.(rows[openQuote].line)
  return rows.filter((row) => filledIn(row) > 0)
}

/** A comma or a space within a number splits it in two, and shifts the rest of its row. */
function checkWidths({ delimiter, head, body }: Table): void {
  const rows = body.filter(isData)
  const named = delimiter === ',' && head.length > 0
  const width = named ? head.reduce((most, { cells }) => Math.max(most, cells.length), 0) : widthOf(rows[0])
  const odd = rows.find((row) => (named ? widthOf(row) > width : widthOf(row) !== width))
  if (!odd) return
  throw new Error(
    `Line ${odd.line} of the table has ${widthOf(odd)} cells where ${width} are expected, so its columns cannot be told apart. Separate them with semicolons or tabs.`,
  )
}
