import { compileFormula } from '../../formula/compile'
import type { NodeContext } from '../define-node'
import { quote } from '../fault'
import { isOptional } from '../table-param'
import { marksFitting, readNumber, type DecimalMark } from './numbers'
import { isValue, splitRows, type Cells } from './rows'

export interface NumberRow {
  readonly values: readonly number[]
  readonly group?: string
}

/** A number that can be read in one way only. Three decimals could be a group of thousands. */
const PLAIN = /^-?\d+(\.(\d{1,2}|\d{4,}))?$/
const MAX_CHARACTERS = 2 ** 24

/** The rows of the table parameter `name`. Messages count them from 1, without the header and the empty lines. */
export function readRows(
  name: string,
  text: string,
  columns: readonly string[],
  report: NodeContext['report'],
): NumberRow[] {
  if (text.length > MAX_CHARACTERS) throw new Error(`${name} is too long. The limit is 16 MB. Import a mesh file.`)
  const { head, rows } = splitRows(text, columns)
  const names = columns.map((column) => (isOptional(column) ? `any ${column.slice(0, -1)}` : column))
  const wanted = `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`
  if (rows.length === 0) throw new Error(`${name} has no row of numbers. Give ${wanted} on each row.`)
  if (head.length > 0) report('note', `In ${name}, the rows are counted from below ${quote(head.at(-1)?.trim())}.`)
  const marks = marksOf(rows, columns.length)
  return rows.map((cells, k) => {
    const fault = (text: string): Error => new Error(`Row ${k + 1} of ${name}, ${quote(cells.join(' | '))}: ${text}`)
    const rest = cells.slice(columns.length).filter(Boolean)
    if (rest.length > 0 && isValue(rest[0]) && !/^\d+[a-z]{2}/i.test(rest[0])) {
      throw fault(
        `it has more than ${columns.length} numbers. Give only ${wanted}, and at most a name. With decimal commas, put semicolons or tabs between the numbers.`,
      )
    }
    const values = columns.map((column, i) => {
      if (!cells[i] && isOptional(column)) return 0
      if (!cells[i] || cells[i] === '?') throw fault(`"${column}" is missing. Give ${wanted} on each row.`)
      try {
        return valueOf(cells[i], marks)
      } catch (error) {
        throw fault((error as Error).message)
      }
    })
    if (rest.length > 1) throw fault('it has more than one name. Keep one column of names, and remove the others.')
    return rest.length > 0 ? { values, group: rest[0] } : { values }
  })
}

/** The decimal marks that some cell can only be read with. */
function marksOf(rows: readonly Cells[], width: number): Set<DecimalMark> {
  const marked = rows.flatMap((cells) => cells.slice(0, width)).filter((cell) => /[.,]/.test(cell))
  const fitting = marked.map((cell): DecimalMark[] => (PLAIN.test(cell) ? ['point'] : marksFitting(cell)))
  return new Set(fitting.flatMap((marks) => (marks.length === 1 ? marks : [])))
}

function valueOf(cell: string, marks: ReadonlySet<DecimalMark>): number {
  if (PLAIN.test(cell) && cell.length < 300) return Number(cell)
  if (/^\([\d.,]+\)$/.test(cell))
    throw new Error(`${quote(cell)} may be meant as negative. Write it with a sign, and without brackets.`)
  const [point, comma] = [readNumber(cell, 'point'), readNumber(cell, 'comma')]
  if (point !== undefined && comma !== undefined && point !== comma) {
    const hasComma = cell.includes(',')
    if (!hasComma && !marks.has('comma')) return point
    // Only the other cells can tell a decimal mark from one between thousands.
    if (marks.size === 1) return marks.has('comma') ? comma : point
    const [small, large] = hasComma ? [comma, point] : [point, comma]
    throw new Error(`${quote(cell)} may mean ${small} or ${large}. Write ${small.toFixed(4)} or ${large}.`)
  }
  const value = point ?? comma ?? formulaValue(cell)
  if (!Number.isFinite(value)) throw new Error(`${quote(cell)} gives no finite number. Check the formula.`)
  return value
}

function formulaValue(cell: string): number {
  try {
    return compileFormula(cell)()
  } catch (error) {
    const reason = (error as Error).message.replace(/[^.?]$/, '$&.')
    throw new Error(`${quote(cell)} is not a number or a formula. ${reason}`, { cause: error })
  }
}
