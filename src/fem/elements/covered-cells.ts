import { cellOf, type Mesh } from '../../mesh/mesh'
import { Selection } from '../../mesh/select'
import { shapeOf } from '../../mesh/shapes'

const KINDS = ['', 'lines', 'a surface', 'a volume']

/** The selected cells that an element of this dimension can cover. */
export function coveredCells(mesh: Mesh, where: string, dimension: number): number[] {
  const selected = new Selection(mesh, where).cells()
  const dimensionOf = (cell: number): number => shapeOf(cellOf(mesh, cell)).dimension
  const cells = selected.filter((cell) => dimensionOf(cell) === dimension)
  if (cells.length > 0) return cells
  const found = KINDS[dimensionOf(selected[0])]
  throw new Error(
    `This element needs a mesh of ${KINDS[dimension]}, but has one of ${found}. Wire another mesh or element.`,
  )
}
