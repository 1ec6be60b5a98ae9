/** An outline as the drawing editor holds it: the cells of its tables, which may be formulas, and what they mean. */
import type { Cells } from '../../graph/table/rows'
import { compassNamesOf, namesOf, sidesOf, type Outline } from '../../mesh/outline/outline'
import type { Vec2 } from '../../mesh/outline/plane'
import type { Side } from '../../mesh/outline/side'

export const TABLES = ['points', 'holes', 'cutouts'] as const
export type TableName = (typeof TABLES)[number]
export type Tables = Readonly<Record<TableName, readonly Cells[]>>

interface OfRow {
  /** It stays the same while the item moves. */
  readonly key: string
  readonly title: string
  readonly table: TableName
  readonly row: number
  /** The group that the row's side or hole has in the mesh. */
  readonly name: string
}

/**
 * What can be picked. A point and the side that starts at it share a row. `end` is the row at which a side ends, and its
 * `alias` is a name such as `left`.
 */
export type Item = OfRow &
  (
    | { readonly kind: 'point'; readonly at: Vec2 }
    | { readonly kind: 'side'; readonly side: Side; readonly end: number; readonly alias?: string }
    | { readonly kind: 'hole'; readonly at: Vec2; readonly radius: number }
  )

export const keyOf = (kind: Item['kind'], table: TableName, row: number): string => `${kind} ${table} ${row}`

/** Every table has x, y, an arc or a radius, and a name, in this order. */
const FIELDS = { x: 0, y: 1, arc: 2, radius: 2, name: 3 }
export type Field = keyof typeof FIELDS

export const columnOf = (table: TableName, field: Field): number => FIELDS[field] + (table === 'cutouts' ? 1 : 0)

/** `loops` gives the cut-out of each row in that table. */
export function itemsOf(outline: Outline, loops: readonly number[]): Item[] {
  const { points, holes, cutouts } = outline
  const aliases = compassNamesOf(outline)
  const ofLoop = (table: TableName, corners: Outline['points'], rows: number[], stem: string, of: string): Item[] => {
    const names = namesOf(corners, stem)
    return sidesOf(corners).flatMap((side, k): Item[] => {
      const common = { table, row: rows[k], name: names[k] }
      const [end, alias] = [rows[(k + 1) % rows.length], table === 'points' ? aliases[k] : undefined]
      return [
        { ...common, kind: 'point', key: keyOf('point', table, rows[k]), title: `Point ${k + 1}${of}`, at: side.from },
        { ...common, kind: 'side', key: keyOf('side', table, rows[k]), title: `Side ${k + 1}${of}`, side, end, alias },
      ]
    })
  }
  const holeNames = namesOf(holes, 'hole')
  return [
    ...ofLoop('points', points, [...points.keys()], 'side', ''),
    ...holes.map(({ centre, radius }, row): Item => {
      const common = { key: keyOf('hole', 'holes', row), title: `Hole ${row + 1}`, row, name: holeNames[row] }
      return { ...common, kind: 'hole', table: 'holes', at: centre, radius }
    }),
    ...[...cutouts].flatMap(([number, corners]) => {
      const rows = [...loops.keys()].filter((row) => loops[row] === number)
      return ofLoop('cutouts', corners, rows, `cutout${number}_`, ` of cut-out ${number}`)
    }),
  ]
}
