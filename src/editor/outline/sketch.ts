/** An outline as the drawing editor holds it: the cells of its tables, which may be formulas, and what they mean. */
import type { Cells } from '../../graph/table/rows'
import { compassNamesOf, namesOf, regionNameOf, sidesOf, type Outline } from '../../mesh/outline/outline'
import type { Vec2 } from '../../mesh/outline/plane'
import type { Side } from '../../mesh/outline/side'

export const TABLES = ['points', 'holes', 'cutouts', 'regions'] as const
export type TableName = (typeof TABLES)[number]
export type Tables = Readonly<Record<TableName, readonly Cells[]>>

/** The tables whose rows start with the number of their loop. */
export type NumberedTable = 'cutouts' | 'regions'
/** The loop of each row. */
export type LoopNumbers = Readonly<Record<NumberedTable, readonly number[]>>

interface OfRow {
  /** It stays the same while the item moves. */
  readonly key: string
  readonly title: string
  readonly table: TableName
  readonly row: number
  /** The group that the row's side, hole or region has in the mesh. */
  readonly name: string
  /** The name of the hole or cut-out that it belongs to. */
  readonly hole?: string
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

export const columnOf = (table: TableName, field: Field): number =>
  FIELDS[field] + (table === 'cutouts' || table === 'regions' ? 1 : 0)

export function itemsOf(outline: Outline, loops: LoopNumbers): Item[] {
  const { points, holes, cutouts, regions = [] } = outline
  const aliases = compassNamesOf(outline)
  const rowsOf = (table: NumberedTable, number: number): number[] =>
    [...loops[table].keys()].filter((row) => loops[table][row] === number)
  const ofLoop = (
    table: TableName,
    corners: Outline['points'],
    rows: number[],
    names: string[],
    of: string,
  ): Item[] => {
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
    ...ofLoop('points', points, [...points.keys()], namesOf(points, 'side'), ''),
    ...holes.map(({ centre, radius }, row): Item => {
      const common = { key: keyOf('hole', 'holes', row), title: `Hole ${row + 1}`, row, name: holeNames[row] }
      return { ...common, kind: 'hole', table: 'holes', at: centre, radius, hole: holeNames[row] }
    }),
    ...[...cutouts].flatMap(([number, corners]) => {
      const names = namesOf(corners, `cutout${number}_`)
      const items = ofLoop('cutouts', corners, rowsOf('cutouts', number), names, ` of cut-out ${number}`)
      return items.map((item) => ({ ...item, hole: `cutout${number}` }))
    }),
    ...[...regions].flatMap(([number, corners]) => {
      const names = Array<string>(corners.length).fill(regionNameOf(number, corners))
      return ofLoop('regions', corners, rowsOf('regions', number), names, ` of region ${number}`)
    }),
  ]
}

/** The sides of the loop that an item is in, from its own on. */
export function loopOf(items: readonly Item[], { table, row }: Item): (Item & { kind: 'side' })[] {
  const sides = items.filter((item) => item.kind === 'side').filter((item) => item.table === table)
  const loop = sides.filter((side) => side.row === row)
  for (const { end } of loop) if (end !== row) loop.push(...sides.filter((side) => side.row === end))
  return loop
}

/** The rows in which an item's name may stand. Any row of a region names the whole of it. */
export const namingRows = (items: readonly Item[], item: Item): number[] =>
  item.table === 'regions'
    ? loopOf(items, item)
        .map(({ row }) => row)
        .sort((a, b) => a - b)
    : [item.row]
