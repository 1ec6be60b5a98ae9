/** The formulas in parameters of every kind: numbers, vectors, lists, selections and tables. */
import { NAME, replaceNames } from '../formula/names'
import { isNumberList, splitList } from './number-list'
import type { ParamSpec } from './param'
import { isOptional, isTable } from './table-param'

/** The parameters of a node as they are written. */
export type Stored = Readonly<Record<string, unknown>>

const NUMERIC_KINDS = ['number', 'vector', 'formula', 'formulas', 'where']
const ENDS_IN_NAME = new RegExp(`(?<=[^-−+*/^(\\s])[\\s,;|]+${NAME}[\\s,;|]*$`, 'u')

/** The names that mean something of their own in this parameter, whatever values the graph names. */
export function variablesOf(spec: ParamSpec, params: Stored): readonly string[] {
  return 'variables' in spec ? spec.variables : (spec.variablesOf?.(params) ?? [])
}

/** Changes each formula in a parameter. A table counts as one. */
export function mapFormulas(spec: ParamSpec, stored: unknown, change: (text: string) => string): unknown {
  if (!NUMERIC_KINDS.includes(spec.kind) && !isTable(spec) && !isNumberList(spec) && !spec.variablesOf) return stored
  if (Array.isArray(stored)) return stored.map((item) => (typeof item === 'string' ? change(item) : item))
  if (typeof stored !== 'string') return stored
  if (!isNumberList(spec)) return change(stored)
  const items = splitList(stored)
  const changed = items.map(change)
  return changed.every((item, i) => item === items[i]) ? stored : changed.join(', ')
}

/** Replaces each name in a parameter that may be a named value, unless `replace` gives nothing for it. */
export function mapNames(spec: ParamSpec, stored: unknown, replace: (name: string) => string | undefined): unknown {
  return mapFormulas(spec, stored, (text) =>
    isTable(spec)
      ? text.replace(/^.*\p{L}.*$/gmu, (row) =>
          replaceInRow(
            row,
            spec.columns.filter((column) => !isOptional(column)),
            replace,
          ),
        )
      : replaceNames(text, replace, { selection: spec.kind === 'where' }),
  )
}

/** A number as part of a formula. A table may have decimal commas, so there it is a sum, which is read in one way only. */
export function literal(value: number, spec: ParamSpec): string {
  if (isTable(spec)) return `(0${value < 0 ? '' : '+'}${value})`
  return value < 0 ? `(${value})` : String(value)
}

/** The header stays, and so does the name of a group after the last column. */
function replaceInRow(row: string, columns: readonly string[], replace: (name: string) => string | undefined): string {
  const words = row.toLowerCase().split(/\W+/)
  if (columns.every((column) => words.includes(column))) return row
  const end = ENDS_IN_NAME.exec(row)?.index
  const cut = end !== undefined && countCells(row.slice(0, end)) >= columns.length ? end : row.length
  return replaceNames(row.slice(0, cut), replace) + row.slice(cut)
}

function countCells(row: string): number {
  let bare = row.replace(/(?<![\s,;|])\s*([*/^])\s*|\s+([-−+])\s+/g, '$1$2')
  while (/\([^()]*\)/.test(bare)) bare = bare.replace(/\([^()]*\)/g, '0')
  return bare.split(/[;|\t]/.test(bare) ? /[;|\t]/ : /[\s,]/).filter((cell) => cell.trim()).length
}
