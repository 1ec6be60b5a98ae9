import { branchesOf } from '../../formula/branches'
import { parseFormula } from '../../formula/parse'
import type { Overlay } from '../../graph/result'
import { formulaHistory, product, tableHistory, type History } from '../../solve/time/history'

/** A formula of t, with its text unless it is a number. */
export type TimeFormula = ((time: number) => number) & { readonly text?: string }

export const historyOfFormula = (name: string, formula: TimeFormula): History =>
  formulaHistory(name, formula, formula.text ? branchesOf(parseFormula(formula.text), ['t']) : () => '')

/** A formula, times a table if there is one. That is typed in `rows`, or wired as `data`. */
export function historyOf(
  name: string,
  formula: TimeFormula,
  {
    rows,
    data,
    beyond,
  }: { rows: readonly (readonly number[])[]; data?: readonly Overlay[]; beyond: Parameters<typeof tableHistory>[1] },
): History {
  if (data && rows.length > 0) throw new Error('There is both a typed table and a wired one. Remove one of them.')
  const [own, table] = [historyOfFormula(name, formula), data?.at(0)?.points ?? rows]
  return table.length > 0 ? product(own, tableHistory(table, beyond)) : own
}
