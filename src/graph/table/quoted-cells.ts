import Papa from 'papaparse'
import type { CellReader } from './split'

/** A cell in quotation marks may hold delimiters and line breaks. */
export const quotedCells: CellReader = (text, delimiter) => {
  const { data, errors } = Papa.parse<string[]>(text, { delimiter, newline: '\n' })
  const open = errors.find(({ type }) => type === 'Quotes')
  return { rows: data, openQuote: open && (open.row ?? 0) }
}
