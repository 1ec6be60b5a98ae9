import { NUMBER } from '../../formula/names'
import { splitRows, type Cells } from './rows'
import { UNITS } from '../units/symbols'

const QUANTITY = new RegExp(`(?<![\\p{L}\\d_.])(${NUMBER})\\p{Zs}+(\\p{L}+)(?![\\p{L}\\d_])`, 'gu')

/** The cells of a table. In a graph with `units`, "5 m" is one cell, and not a number and the name of a group. */
export function cellsOfTable(
  text: string,
  columns: Cells,
  units: string | undefined,
  named?: ReadonlyMap<string, unknown>,
): readonly Cells[] {
  const glued = units
    ? text.replace(QUANTITY, (all, number: string, word: string) => (UNITS.has(word) ? number + word : all))
    : text
  return splitRows(glued, columns, [...(named?.keys() ?? [])]).rows
}
