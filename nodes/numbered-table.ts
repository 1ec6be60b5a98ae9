import type { NodeContext } from '../src/graph/define-node'
import type { Param } from '../src/graph/param'
import { tableParam, type TableLayout } from '../src/graph/table-param'

type RowsOf = (text: string, layout: TableLayout, report: NodeContext['report']) => (readonly number[])[]

/** A table that names nodes by their numbers in a mesh file. */
export const numberedTable = (columns: readonly string[], help: string): Param<string> & TableLayout =>
  tableParam({ default: '', columns, help })

export async function loadRows(): Promise<{ rowsOf: RowsOf }> {
  const { readRows } = await import('../src/graph/table/read-rows')
  return { rowsOf: (text, { columns }, report) => readRows('table', text, columns, report).map(({ values }) => values) }
}
