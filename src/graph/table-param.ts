import { param, type Described, type Dimensioned, type Param, type ParamSpec } from './param'

export interface TableLayout {
  /** The names of the columns of numbers. A last one that ends in `?` may be left out. The name of a group may follow them. */
  readonly columns: readonly string[]
  /** The table whose row numbers these are. The editor keeps them right when a row of that table is deleted. */
  readonly refersTo?: string
}

/** Text with a row of numbers on each line. The editor shows it as a grid. */
export const tableParam = (spec: Described<string> & Dimensioned & TableLayout): Param<string> & TableLayout => ({
  ...spec,
  ...param.text(spec),
})

export const isTable = (spec: ParamSpec): spec is ParamSpec & TableLayout => 'columns' in spec

/** A column that a row may leave out ends in a question mark. */
export const isOptional = (column: string): boolean => column.endsWith('?')
