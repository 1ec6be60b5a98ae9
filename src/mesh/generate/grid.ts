import { MeshBuilder } from '../builder'
import { cellsAlong, positionsAlong, type Span } from './spacing'

/** A cell's or a node's place along x, y and, in space, z. */
export type GridIndex = readonly number[]

export const SIDES = ['left', 'right', 'bottom', 'top', 'back', 'front'] as const
export type Side = (typeof SIDES)[number]

export interface GridLayout {
  /** Two for quadrilaterals, three for hexahedra. */
  readonly axes: readonly (readonly Span[])[]
  /** Whether a cell is cut out. */
  readonly omits?: (cell: GridIndex) => boolean
  /** The group of a cell's side that has no neighbour, if it has one. By default it is the side's name. */
  readonly groupOf?: (side: Side, cell: GridIndex) => string | undefined
}

export interface Grid {
  /** Holds the cells and groups, and can take more. */
  readonly builder: MeshBuilder
  readonly nodeAt: (index: GridIndex) => number
}

/** Every index below `counts`, the first running fastest. */
export function* gridIndices(counts: readonly number[]): Generator<GridIndex> {
  if (counts.length === 0) return yield []
  for (const rest of gridIndices(counts.slice(1))) for (let i = 0; i < counts[0]; i++) yield [i, ...rest]
}

const NO_HOLES = (): boolean => false

/** Cells whose edges run along the axes. */
export function buildGrid({ axes, omits = NO_HOLES, groupOf = (side) => side }: GridLayout): Grid {
  const builder = new MeshBuilder()
  const [xs, ys, zs = [0]] = axes.map(positionsAlong)
  for (const z of zs) for (const y of ys) for (const x of xs) builder.addNode([x, y, z])
  const nodeAt = ([i, j, k = 0]: GridIndex): number => i + xs.length * (j + ys.length * k)

  const counts = axes.map(cellsAlong)
  const has = (cell: GridIndex): boolean => cell.every((i, axis) => i >= 0 && i < counts[axis]) && !omits(cell)
  const places = [...gridIndices(axes.map(() => 3))]
  const offsets = places.map(nodeAt)
  for (const cell of gridIndices(counts)) {
    if (!has(cell)) continue
    const first = 2 * nodeAt(cell)
    const nodes = offsets.map((offset) => first + offset)
    builder.addCell(nodes)
    const isInner = cell.every((i, axis) => i > 0 && i < counts[axis] - 1)
    if (isInner && omits === NO_HOLES) continue
    SIDES.slice(0, 2 * axes.length).forEach((side, s) => {
      const [axis, end] = [Math.floor(s / 2), 2 * (s % 2)]
      const neighbour = cell.map((i, along) => (along === axis ? i + end - 1 : i))
      const group = has(neighbour) ? undefined : groupOf(side, cell)
      if (group === undefined) return
      const onSide = nodes.filter((_, k) => places[k][axis] === end)
      builder.addToGroup(group, onSide)
    })
  }
  return { builder, nodeAt }
}
