import { MeshBuilder } from '../../mesh/builder'
import { cellCount, cellOf, type Mesh } from '../../mesh/mesh'
import { Selection } from '../../mesh/select'
import { shapeOf, type Shape } from '../../mesh/shapes'
import { directionAt, membersOf } from './members'
import type { Part } from './part'

const KINDS = ['', 'lines', 'a surface', 'a volume']

/** The selected cells that an element of this dimension can cover. */
export function coveredCells(mesh: Mesh, where: string, dimension: number): number[] {
  const selected = new Selection(mesh, where).cells()
  const dimensionOf = (cell: number): number => shapeOf(cellOf(mesh, cell)).dimension
  const cells = selected.filter((cell) => dimensionOf(cell) === dimension)
  if (cells.length > 0) return cells
  const found = KINDS[dimensionOf(selected[0])]
  const edges = dimension === 1 ? ', or select edges with where' : ''
  throw new Error(
    `This element needs a mesh of ${KINDS[dimension]}, but has one of ${found}. Wire another mesh or element${edges}.`,
  )
}

/**
 * The lines for a member to cover: the selected line cells, or failing those the selected edges of other cells. Edges
 * become a mesh of their own, which a model joins to the first where their nodes coincide.
 */
export function coveredLines(mesh: Mesh, where: string): Pick<Part, 'mesh' | 'cells'> {
  const selection = new Selection(mesh, where)
  const cells = [...Array(cellCount(mesh)).keys()]
  const isLine = (cell: number): boolean => shapeOf(cellOf(mesh, cell)).dimension === 1
  if (where.trim() === 'all' || cells.every(isLine) || cells.some((cell) => isLine(cell) && selection.hasCell(cell)))
    return { mesh, cells: coveredCells(mesh, where, 1) }

  const [builder, seen] = [MeshBuilder.onNodesOf(mesh), new Set<number>()]
  for (const cell of cells) {
    const nodes = cellOf(mesh, cell)
    for (const edge of shapeOf(nodes).edges.map((places) => places.map((k) => nodes[k]))) {
      if (seen.has(edge[1]) || !selection.hasAll(edge)) continue
      seen.add(edge[1])
      builder.addCell(edge)
    }
  }
  const count = selection.nonEmpty([...seen], 'whole edge').length
  return { mesh: alignedLines(builder.build()), cells: [...Array(count).keys()] }
}

/**
 * Cells list their edges in either direction, and the direction of a member sets the axes of its section. So each run of
 * edges is made to go one way, which is that of the largest coordinate of its first edge.
 */
function alignedLines(lines: Mesh): Mesh {
  const mesh = { ...lines, cellNodes: lines.cellNodes.slice() }
  for (const member of membersOf(lines, [...lines.cellLabels.keys()])) {
    const cells = member.map((cell) => cellOf(mesh, cell))
    if (cells.length > 1 && !cells[1].includes(cells[0][2])) cells[0].reverse()
    for (let k = 1; k < cells.length; k++) if (cells[k][0] !== cells[k - 1][2]) cells[k].reverse()
    const direction = directionAt(mesh, member[0], 0)
    const largest = direction.reduce((most, value) => (Math.abs(value) > 1.001 * Math.abs(most) ? value : most))
    if (largest < 0) for (const nodes of cells) nodes.reverse()
  }
  return mesh
}

export function cellsByShape(mesh: Mesh, cells: readonly number[]): Map<Shape, number[]> {
  const groups = new Map<Shape, number[]>()
  for (const cell of cells) {
    const shape = shapeOf(cellOf(mesh, cell))
    if (!groups.get(shape)?.push(cell)) groups.set(shape, [cell])
  }
  return groups
}
