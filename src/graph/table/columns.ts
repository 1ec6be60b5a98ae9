import type { NodeContext } from '../define-node'
import { quote, suggest } from '../fault'
import { isAmbiguous, isNumber, marksFitting, readNumber, type DecimalMark } from './numbers'
import type { Table } from './split'

export interface ColumnChoice {
  /** A name, a number from 1, or nothing for the first column of numbers that is free. */
  readonly x: string
  readonly y: string
  readonly decimal: DecimalMark | 'auto'
}

type Report = NodeContext['report']

/** Two columns as points. Whatever is assumed or left out is reported. */
export function readPoints(table: Table, choice: ColumnChoice, report: Report): [number, number][] {
  const columns = chooseColumns(table, choice, report)
  const marks = columns.map((column) => (choice.decimal === 'auto' ? markOf(table, column, report) : choice.decimal))
  const points: [number, number][] = []
  const skipped: string[] = []
  for (const { line, cells } of table.body) {
    const texts = columns.map((column) => cells[column] ?? '')
    const [x, y] = texts.map((text, i) => readNumber(text, marks[i]))
    const culprit = texts[x === undefined ? 0 : 1]
    if (x !== undefined && y !== undefined) points.push([x, y])
    else if (texts.some(Boolean)) skipped.push(`line ${line} (${culprit ? quote(culprit) : 'an empty cell'})`)
  }
  const list = `${skipped.slice(0, 3).join(', ')}${skipped.length > 3 ? ` and ${skipped.length - 3} more` : ''}`
  if (points.length === 0) throw new Error(`No row has a number in both columns: ${list}. Check x, y and decimal.`)
  if (skipped.length > 0) report('warning', `Left out for lack of a number: ${list}.`)
  return points
}

function chooseColumns(table: Table, choice: ColumnChoice, report: Report): number[] {
  const found = new Set(table.body.flatMap(({ cells }) => [...cells.keys()].filter((i) => isNumber(cells[i]))))
  const numeric = [...found].sort((a, b) => a - b)
  const named = (['x', 'y'] as const).map((axis) => columnOf(table, axis, choice[axis].trim(), numeric))
  const free = numeric.filter((column) => !named.includes(column))
  const x = named[0] ?? free[0]
  const y = named[1] ?? free.filter((column) => column !== x)[0]
  if (named.includes(undefined) && numeric.length > 2) {
    report('note', `Column ${y + 1} is drawn against column ${x + 1}. Set x and y to choose others.`)
  }
  return [x, y]
}

const folded = (name: string): string =>
  name.normalize('NFKC').replace(/^#/, '').replace(/\s+/g, ' ').trim().toLowerCase()
const withoutUnit = (name: string): string => folded(name.replace(/[([/].*/s, ''))

function columnOf({ head }: Table, axis: string, wanted: string, numeric: readonly number[]): number | undefined {
  if (wanted === '') return undefined
  if (/^\d+$/.test(wanted)) {
    if (numeric.includes(Number(wanted) - 1)) return Number(wanted) - 1
    const choices = numeric.slice(0, 12).map((column) => column + 1)
    throw new Error(`${axis}: column ${wanted} has no numbers. Choose from: ${choices.join(', ')}.`)
  }
  const tests = [
    (name: string) => name === wanted,
    (name: string) => folded(name) === folded(wanted),
    (name: string) => withoutUnit(name) === folded(wanted),
  ]
  for (const matches of tests) {
    const hits = numeric.filter((column) => head.some(({ cells }) => matches(cells[column] ?? '')))
    if (hits.length === 1) return hits[0]
    if (hits.length > 1) {
      throw new Error(`${axis}: columns ${hits[0] + 1} and ${hits[1] + 1} are both ${quote(wanted)}. Give its number.`)
    }
  }
  const names = head.flatMap(({ cells }) => numeric.map((column) => cells[column])).filter(Boolean)
  const remedy = names.length > 0 ? suggest(wanted, names) : 'The table has no header, so give the column’s number.'
  throw new Error(`${axis}: no column of numbers is named ${quote(wanted)}. ${remedy}`)
}

/** For each decimal mark that some cell requires, one such cell. */
function evidenceIn(cells: readonly string[]): Map<DecimalMark, string> {
  const evidence = new Map<DecimalMark, string>()
  for (const cell of cells) {
    const fitting = marksFitting(cell)
    if (fitting.length === 1) evidence.set(fitting[0], cell)
  }
  return evidence
}

function markOf({ body, delimiter }: Table, column: number, report: Report): DecimalMark {
  const own = evidenceIn(body.map(({ cells }) => cells[column] ?? ''))
  if (own.size > 1) {
    const examples = [...own.values()].map(quote).join(' and ')
    throw new Error(`Column ${column + 1} mixes decimal marks, as in ${examples}. Use one of them throughout.`)
  }
  if (own.size === 1) return [...own.keys()][0]
  const doubtful = body.find(({ cells }) => isAmbiguous(cells[column] ?? ''))
  if (!doubtful) return 'point'
  const others = evidenceIn(body.flatMap(({ cells }) => cells))
  if (others.size === 1) return [...others.keys()][0]

  const cell = doubtful.cells[column]
  const readings = `${readNumber(cell, 'point')} or ${readNumber(cell, 'comma')}`
  const doubt = `${quote(cell)} in line ${doubtful.line} may be ${readings}.`
  // Semicolons go with decimal commas, and commas with decimal points.
  if (cell.includes(',') || delimiter === ';') throw new Error(`${doubt} Set decimal to point or comma.`)
  if (delimiter !== ',') report('warning', `${doubt} The first is assumed. Set decimal to point or comma.`)
  return 'point'
}
