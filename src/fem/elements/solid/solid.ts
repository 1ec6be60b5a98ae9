import { bulkOf, cellOf, checkCells, pointOf, sizeOf, type Mesh } from '../../../mesh/mesh'
import { Selection } from '../../../mesh/select'
import { shapeOf, type Shape } from '../../../mesh/shapes'
import { formatPoint } from '../../../mesh/vec3'
import { inSpace } from '../../materials/anisotropy'
import { requireSolid, type Material } from '../../materials/material'
import { SOLID } from '../../model/physics'
import { cellsByShape, coveredCells } from '../covered-cells'
import type { Part } from '../part'
import { Formulations, type ElementChoice } from './formulation'
import { hourglassWarning } from './hourglass'
import { axesAt, type Direction } from './material-axes'
import { isBox, ReferenceCell } from './reference-cell'
import { seams } from './seams'
import { solidBlock, type SolidMaterial } from './solid-block'
import { SolidCells, type Plane, type Section } from './solid-cells'
import type { Strain } from './solid-term'

export interface SolidOptions extends ElementChoice {
  readonly source: string
  readonly mesh: Mesh
  readonly where: string
  readonly material: Material
  readonly plane: Plane
  readonly thickness: number
  /** The material's axis 1, and a vector in its 1–2 plane. */
  readonly direction1: Direction
  readonly direction2: Direction
  /** Rubber has its own. */
  readonly strain?: Strain
  readonly warn?: (text: string) => void
}

/** Solids on cells of any shape, in the plane or in space. By default they are quadratic, with a linear pressure in each cell. */
export function solidPart(options: SolidOptions): Part {
  const [{ source, mesh, where, plane, thickness }, material] = [options, materialOf(options)]
  const shapeAt = (cell: number): Shape => shapeOf(cellOf(mesh, cell))
  const dimension = new Selection(mesh, where).cells().some((cell) => shapeAt(cell).dimension === 3) ? 3 : 2
  const cells = coveredCells(mesh, where, dimension)
  checkCells(cells.reduce((sum, cell) => sum + bulkOf(shapeAt(cell)), 0) / 8, dimension)
  if (dimension === 2) checkPlane(mesh, cells, plane)
  const section: Section =
    dimension === 3
      ? { widthAt: () => 1 }
      : { plane, widthAt: ([radius]) => (plane === 'axisymmetric' ? 2 * Math.PI * radius : thickness) }

  const [formulations, shapes] = [new Formulations(options, material, section.plane), [...new Set(cells.map(shapeAt))]]
  const needsFaceNodes = shapes.some((shape) => formulations.needsFaceNodes(shape))
  const reduced = shapes.find((shape) => isBox(shape) && formulations.of(shape, needsFaceNodes).isReduced)
  const warnings = [
    shapes.map((shape) => formulations.lockingOf(shape)).find(Boolean),
    reduced &&
      hourglassWarning(
        mesh,
        cells.filter((cell) => shapeAt(cell) === reduced),
      ),
  ]
  for (const warning of warnings) if (warning) options.warn?.(warning)
  return {
    source,
    mesh,
    cells,
    physics: SOLID,
    needsFaceNodes,
    seams,
    discretize: (domain, chosen) =>
      [...cellsByShape(domain.mesh, chosen)].map(([shape, own]) => {
        const reference = new ReferenceCell(shape, formulations.of(shape, domain.usesFaceNodes ?? false))
        const solids = new SolidCells(domain.mesh, Int32Array.from(own), reference, section, domain.dofs)
        return solidBlock(source, material, solids, domain, options.strain ?? 'green')
      }),
  }
}

function materialOf({ material, direction1, direction2 }: SolidOptions): SolidMaterial {
  if (material.kind === 'rubber') return material
  const solid = material.kind === 'anisotropic' ? material : requireSolid(material)
  if (solid.kind !== 'layered' && solid.kind !== 'anisotropic') return solid
  return {
    ...(solid.kind === 'anisotropic' ? solid : inSpace(solid)),
    axesAt: (place) => axesAt(place, direction1, direction2),
  }
}

function checkPlane(mesh: Mesh, cells: readonly number[], plane: Plane): void {
  const [level, slack] = [pointOf(mesh, cellOf(mesh, cells[0])[0])[2], 1e-7 * sizeOf(mesh)]
  for (const cell of cells) {
    for (const node of cellOf(mesh, cell)) {
      const point = pointOf(mesh, node)
      if (Math.abs(point[2] - level) > slack)
        throw new Error(
          'This mesh is a curved or tilted surface. A solid needs a volume, or a mesh in the plane z = 0. For a wall, use element.shell.',
        )
      if (plane === 'axisymmetric' && point[0] < -slack)
        throw new Error(
          `${formatPoint(point)} has a negative radius. An axisymmetric solid turns about the y axis, so mesh only its half with x ≥ 0.`,
        )
    }
  }
}
