import { isValue, joinRows, splitRows, type Cells } from '../../graph/table/rows'

export type Rows = readonly Cells[]

/** Writes a block of cells over the table from a row and a column on, adding rows as needed. */
export function withBlock(rows: Rows, row: number, column: number, block: Rows): Rows {
  const changed = block.map((cells, k) => {
    const before = rows[row + k] ?? []
    const length = Math.max(before.length, column + cells.length)
    return Array.from({ length }, (_, i) => cells[i - column] ?? before[i] ?? '')
  })
  return [...rows.slice(0, row), ...changed, ...rows.slice(row + block.length)]
}

/** The table after text is pasted into a cell, or nothing if the text is for that cell alone. */
export function withPasted(rows: Rows, row: number, column: number, text: string, columns: Cells): Rows | undefined {
  const whole = column === 0 ? splitRows(text, columns).rows : []
  const isFull = (cells: Cells): boolean => cells.slice(0, columns.length).filter(isValue).length === columns.length
  const lines = text.replace(/[\r\n]+$/, '').split(/\r\n?|\n/)
  if (whole.some(isFull)) {
    return row === 0 && whole.length > 1 ? whole : [...rows.slice(0, row), ...whole, ...rows.slice(row + whole.length)]
  }
  if (lines.length === 1 && !text.includes('\t')) return undefined
  const block = lines.map((line) => line.split('\t').map((cell) => cell.trim()))
  return withBlock(rows, row, column, block)
}

/** A table of row numbers after the row `deleted` of the other table has gone, without the rows that named it. */
export function renumbered(text: string, columns: Cells, deleted: number): string {
  const numbersOf = (cells: Cells): number[] => cells.slice(0, columns.length).map(Number)
  const rows = splitRows(text, columns).rows.filter((cells) => !numbersOf(cells).includes(deleted))
  return joinRows(
    rows.map((cells) => cells.map((cell, i) => (numbersOf(cells)[i] > deleted ? String(Number(cell) - 1) : cell))),
  )
}
