/** The changes that drawing makes to the tables. A cell whose value stays keeps its formula. */
import { holeNamesOf, type Corner, type Outline } from '../../mesh/outline/outline'
import { minus, step, type Vec2 } from '../../mesh/outline/plane'
import { pointAt } from '../../mesh/outline/side'
import { withBlock } from '../model/table-edits'
import { columnOf, type Field, type Item, type NumberedTable, type TableName, type Tables } from './sketch'

/** Without the digits that rounding errors leave. */
const cellOf = (value: number): string => String(Number(value.toPrecision(10)))
const arcCell = (degrees: number): string => (Math.abs(degrees) < 1e-6 ? '' : cellOf(degrees))

export function withField(tables: Tables, table: TableName, row: number, field: Field, value: string | number): Tables {
  let cell = typeof value === 'string' ? value : field === 'arc' ? arcCell(value) : cellOf(value)
  // Among decimal commas, 1.125 would be read as 1125.
  if (typeof value === 'number' && /\.\d{3}$/.test(cell) && tables[table].flat().some((each) => /\d,\d/.test(each)))
    cell += '0'
  return { ...tables, [table]: withBlock(tables[table], row, columnOf(table, field), [[cell]]) }
}

/** The name that stands in one of these rows. */
export const nameIn = (tables: Tables, table: TableName, rows: readonly number[]): string =>
  rows.map((row) => tables[table][row]?.[columnOf(table, 'name')]).find(Boolean) ?? ''

/** Writes a name into the first of these rows, and clears the others. */
export const withName = (tables: Tables, table: TableName, rows: readonly number[], name: string): Tables =>
  rows.reduce((edited, row, k) => withField(edited, table, row, 'name', k === 0 ? name : ''), tables)

function withPlace(tables: Tables, table: TableName, row: number, to: Vec2, from?: Vec2): Tables {
  return (['x', 'y'] as const).reduce(
    (edited, axis, c) =>
      from && cellOf(from[c]) === cellOf(to[c]) ? edited : withField(edited, table, row, axis, to[c]),
    tables,
  )
}

/** Moves an item so that its place, or the start of its side, comes to `to`. */
export function moved(tables: Tables, item: Item, to: Vec2): Tables {
  if (item.kind !== 'side') return withPlace(tables, item.table, item.row, to, item.at)
  const { table, row, end, side } = item
  return withPlace(
    withPlace(tables, table, row, to, side.from),
    table,
    end,
    step(side.to, minus(to, side.from), 1),
    side.to,
  )
}

/** Puts a point on a side, at a share `t` of its length. Both parts keep its name. */
export function split(tables: Tables, { table, row, side }: Item & { kind: 'side' }, t: number): Tables {
  const doubled = { ...tables, [table]: tables[table].toSpliced(row, 0, tables[table][row]) }
  const degrees = (180 * side.sweep) / Math.PI
  const first = withField(
    withPlace(doubled, table, row + 1, pointAt(side, t), side.from),
    table,
    row,
    'arc',
    t * degrees,
  )
  return withField(first, table, row + 1, 'arc', (1 - t) * degrees)
}

export const without = (tables: Tables, table: TableName, rows: readonly number[]): Tables => ({
  ...tables,
  [table]: tables[table].filter((_, row) => !rows.includes(row)),
})

export const withHole = (tables: Tables, centre: Vec2, radius: number): Tables =>
  withField(withPlace(tables, 'holes', tables.holes.length, centre), 'holes', tables.holes.length, 'radius', radius)

/** Adds a polygon as the cut-out or the region of this number, or puts it in place of the outline. */
export function withPolygon(
  tables: Tables,
  corners: readonly Vec2[],
  loop?: { table: NumberedTable; number: number },
): Tables {
  const table = loop?.table ?? 'points'
  const kept = loop ? tables[table] : []
  const blank = corners.map(() => (loop ? [String(loop.number)] : []))
  return corners.reduce((edited, at, k) => withPlace(edited, table, kept.length + k, at), {
    ...tables,
    [table]: [...kept, ...blank],
  })
}

/**
 * A side or a hole without a name is called after its row, so adding or deleting a row would hand its name to another.
 * If the graph uses a name from `changed` on, those rows get their names written out.
 */
export function withNamesKept(
  tables: Tables,
  items: readonly Item[],
  changed: Item,
  isUsed: (name: string) => boolean,
): Tables {
  if (changed.table === 'regions') return tables
  const shifted = items.filter(
    ({ kind, table, row }) => kind !== 'point' && table === changed.table && row >= changed.row,
  )
  const unnamed = shifted.filter(({ table, row }) => !tables[table][row][columnOf(table, 'name')])
  if (!unnamed.some(({ name }) => isUsed(name))) return tables
  return unnamed.reduce((edited, { table, row, name }) => withField(edited, table, row, 'name', name), tables)
}

/** A side is called `left` only while it lies there. If the graph uses such a name and an edit took it away, it is written out. */
export function withAliasesKept(
  tables: Tables,
  before: readonly Item[],
  after: readonly Item[],
  isUsed: (name: string) => boolean,
): Tables {
  const namesOf = (item: Item): string[] => (item.kind === 'side' ? [item.alias ?? item.name, item.name] : [])
  if (before.length !== after.length) return tables
  const lost = before.flatMap((item, k) => namesOf(item).filter((name) => !namesOf(after[k]).includes(name)))
  return before.reduce((edited, item) => {
    const name = namesOf(item).find((each) => lost.includes(each) && isUsed(each))
    return name && !tables[item.table][item.row][columnOf(item.table, 'name')]
      ? withField(edited, item.table, item.row, 'name', name)
      : edited
  }, tables)
}

/** The holes to fill after an edit. One that was renamed stays filled, and one that was deleted drops out. */
export function filledAfter(before: Outline, after: Outline): string[] {
  const [was, now] = [before, after].map(holeNamesOf)
  return (after.filled ?? []).flatMap((name) => {
    if (now.includes(name) || !was.includes(name)) return name
    return was.length === now.length ? now[was.indexOf(name)] : []
  })
}

/** An outline from a file, as tables. */
export function tablesOf({ points, holes, cutouts }: Outline): Omit<Tables, 'regions'> {
  const largest = points.reduce((most, { at }) => Math.max(most, ...at.map(Math.abs)), 0)
  const lengthCell = (value: number): string => (Math.abs(value) < 1e-12 * largest ? '0' : cellOf(value))
  const rowOf = ({ at, arc }: Corner): string[] => [...at.map(lengthCell), arcCell(arc)]
  return {
    points: points.map(rowOf),
    holes: holes.map(({ centre, radius }) => [...centre, radius].map(lengthCell)),
    cutouts: [...cutouts].flatMap(([number, corners]) => corners.map((corner) => [String(number), ...rowOf(corner)])),
  }
}
