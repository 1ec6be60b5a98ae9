/** Splits a table of known columns into cells, and joins it again. It refuses nothing, so that a grid can show any text. */
import { FUNCTIONS } from '../../formula/functions'
import { isOptional } from '../table-param'

export type Cells = readonly string[]

export interface SplitRows {
  /** The lines above the first row. */
  readonly head: readonly string[]
  readonly rows: readonly Cells[]
}

/** Stands for a row that has been emptied, so that the rows after it keep their numbers. */
const BLANK = '?'
const COUNTER = /^(|#|id|n|no|nr|number|index|point|node|joint|line|member|element|bar)( ?(id|no|nr|number|#))?\.?$/i

/** Whether a cell is meant as a number or a formula, and not as a name. */
export function isValue(cell: string): boolean {
  return /^([-+−–.(\d?]|pi\b)|[*^]/.test(cell) || FUNCTIONS.has(/^(\w+)\s*\(/.exec(cell)?.[1] ?? '')
}

/**
 * Where an optional column is left out before a name, the row gets an empty cell for it. `named` are the named values, which
 * make no header.
 */
export function splitRows(text: string, layout: readonly string[], named: readonly string[] = []): SplitRows {
  const isFormula = (cell: string): boolean =>
    isValue(cell) || cell.split(/[^\p{L}\d_]+/u).some((word) => named.includes(word) && !layout.includes(word))
  const columns = layout.filter((column) => !isOptional(column))
  const lines = text
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\uFEFF\u200B]/g, '')
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/(^|\s)# .*/, ''))
    .filter((line) => /[^\s,;|"]/.test(line))
  const isNames = (line: string): boolean =>
    delimited(line).length > 1 ? !delimited(line).some(isFormula) : !words(line).some(isFormula)
  const first = lines.findIndex((line) => delimited(line).some(isFormula))
  // A title may hold a number. Without a header below it, it is taken as a row, since dropping one renumbers the rest.
  const start = lines.slice(0, first < 0 ? undefined : first).findLastIndex(isNames) + 1
  const head = lines.slice(0, start)
  const body = lines.slice(start)
  const { order, counted } = layoutOf(head, columns)
  const width = columns.length + Number(counted)
  const rows = body.map((line) =>
    columns.length < layout.length ? cellsWithOptional(line, width, isFormula) : cellsOf(line, width),
  )
  // Numbers of the user's own that skip or repeat are left in, to be refused.
  const own = counted && rows.every(([number], k) => Number(number) === k + 1) ? rows.map((row) => row.slice(1)) : rows
  return { head, rows: order ? own.map((row) => [...order.map((k) => row[k] ?? ''), ...row.slice(order.length)]) : own }
}

export function joinRows(rows: readonly Cells[], layout: readonly string[] = []): string {
  const optional = layout.findIndex(isOptional)
  const quoted = (cell: string): string => (/[;|"\t#]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)
  const lineOf = (row: Cells): string => {
    const cells = filled(row.map((cell) => cell.trim()))
    if (cells.length === 0) return BLANK
    if (cells[optional] === '' && !isValue(cells[optional + 1])) cells.splice(optional, 1)
    if (cells.every((cell) => /^[\w.+-]*\w$/.test(cell))) return cells.join(', ')
    return cells.map(quoted).join('; ') + (cells.length === 1 ? ';' : '')
  }
  return rows.map(lineOf).join('\n')
}

/** What a header says: that the first column counts the rows, or that the columns are in another order. */
function layoutOf(head: readonly string[], columns: readonly string[]): { counted: boolean; order?: number[] } {
  for (const line of head) {
    const names = filled(delimited(line).length > 1 ? delimited(line) : words(line))
    if (names.length < columns.length) continue
    const counted = names.length > columns.length && COUNTER.test(names[0]) && names[0] !== names[1]
    const stems = names.slice(Number(counted)).map((name) => /^[a-z]*/.exec(name.toLowerCase())?.[0])
    const order = columns.map((column) => stems.slice(0, columns.length).indexOf(column))
    if (!order.includes(-1)) return { counted, order }
    if (counted) return { counted }
  }
  return { counted: false }
}

/** Plain numbers with commas between them, as most rows of a large table are. */
const PLAIN_ROW = /^-?\d+(\.\d+)?(, ?-?\d+(\.\d+)?)*$/

function cellsOf(line: string, width: number): string[] {
  const plain = PLAIN_ROW.test(line) ? line.split(/, ?/) : []
  if (plain.length === width) return plain
  const firm = splitOutside(line, /[\t;|]/)
  if (firm.length > 1) {
    const cells = filled(firm.map(unquoted))
    const packed = cells.filter(Boolean)
    // Tabs may only indent or align, or stand beside commas.
    if (line.includes('\t') && packed.slice(0, -1).some((cell) => cell.endsWith(',')))
      return cellsOf(line.replaceAll('\t', ' '), width)
    if (line.includes('\t') && packed.length === 1) return cellsOf(packed[0], width)
    return packed.length >= width && packed.slice(0, width).every(isValue) ? packed : cells
  }
  const pieces = filled(splitOutside(line, /,/).map((piece) => piece.trim())).map((piece) => words(piece))
  // The words after the last comma and the last number are one name.
  const named = (cells: string[]): string[] =>
    cells.length > width && cells.length - width <= (pieces.at(-1)?.length ?? 0)
      ? [...cells.slice(0, width), cells.slice(width).join(' ')]
      : cells
  const byCommas = pieces.flatMap((piece) => (piece.length > 0 ? piece : ['']))
  const valuesIn = (cells: Cells): number => cells.filter(isValue).length
  if (!/\d,\d/.test(line)) return named(byCommas)
  const commasOnly = pieces.every((piece) => valuesIn(piece) <= 1)
  const byBlanks = words(line.replace(/,(?=\s|$)/g, (comma, at: number) => (isInBrackets(line, at) ? comma : '')))
  // Commas within the numbers of "1,5 2,5 0" are decimal marks.
  return named(commasOnly && (valuesIn(byCommas) === width || valuesIn(byBlanks) !== width) ? byCommas : byBlanks)
}

function cellsWithOptional(line: string, width: number, isFormula: (cell: string) => boolean): string[] {
  const cells = cellsOf(line, width)
  if (!cells[width]) return cells
  return isFormula(cells[width]) ? cellsOf(line, width + 1) : cells.toSpliced(width, 0, '')
}

const isInBrackets = (line: string, at: number): boolean => line.lastIndexOf('(', at) > line.lastIndexOf(')', at)

/** The cells between tabs or semicolons, or else between commas. */
function delimited(line: string): string[] {
  const firm = splitOutside(line, /[\t;|]/)
  return (firm.length > 1 ? firm : splitOutside(line, /,/)).map(unquoted)
}

/** Splits at blanks, but not beside an operator: "1 - 2" is one cell, and "1 -2" is two. */
function words(text: string): string[] {
  const cells: string[] = []
  let open = false
  for (const word of splitOutside(text, /\s/).filter(Boolean)) {
    if (cells.length > 0 && (open || /^([*/^]|[-+−]$)/.test(word))) cells[cells.length - 1] += ` ${word}`
    else cells.push(word)
    open = /[-+−*/^]$/.test(word)
  }
  return cells.map(unquoted)
}

/** Splits at the separators that are outside quotation marks and brackets. A tab or a semicolon closes a bracket. */
function splitOutside(text: string, separator: RegExp): string[] {
  const pieces: string[] = []
  let [start, depth, quoted] = [0, 0, false]
  for (let i = 0; i < text.length; i++) {
    const character = text[i]
    if (character === '"') quoted = !quoted
    if (quoted) continue
    if (character === '(' || character === '[') depth++
    else if (character === ')' || character === ']') depth = Math.max(depth - 1, 0)
    else if (character === '\t' || character === ';') depth = 0
    if (depth > 0 || !separator.test(character)) continue
    pieces.push(text.slice(start, i))
    start = i + 1
  }
  return [...pieces, text.slice(start)]
}

function unquoted(cell: string): string {
  const bare = cell.trim()
  return /^".*"$/.test(bare) ? bare.slice(1, -1).replaceAll('""', '"').trim() : bare
}

const filled = (cells: Cells): string[] => cells.slice(0, cells.findLastIndex(Boolean) + 1)
