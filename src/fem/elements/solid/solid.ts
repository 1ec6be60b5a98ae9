import { cellOf, checkCells, pointOf, sizeOf, type Mesh } from '../../../mesh/mesh'
import { Selection } from '../../../mesh/select'
import { shapeOf, type Shape } from '../../../mesh/shapes'
import { formatPoint } from '../../../mesh/vec3'
import { requireIsotropic, type Isotropic, type Material, type Rubber } from '../../materials/material'
import { SOLID } from '../../model/physics'
import { cellsByShape, coveredCells } from '../covered-cells'
import type { Part } from '../part'
import { ReferenceCell } from './reference-cell'
import { solidBlock } from './solid-block'
import { SolidCells, type Plane, type Section } from './solid-cells'

export interface SolidOptions {
  readonly source: string
  readonly mesh: Mesh
  readonly where: string
  readonly material: Material
  readonly plane: Plane
  readonly thickness: number
  /** Whether to use the nodes on faces and at centres even where nothing would lock without them. */
  readonly faceNodes: boolean
}

/** Quadratic solids with a linear pressure in each cell, on cells of any shape in the plane or in space. */
export function solidPart({ source, mesh, where, plane, thickness, faceNodes, ...options }: SolidOptions): Part {
  const material = options.material.kind === 'rubber' ? options.material : requireIsotropic(options.material, 'A solid')
  const shapeAt = (cell: number): Shape => shapeOf(cellOf(mesh, cell))
  const dimension = new Selection(mesh, where).cells().some((cell) => shapeAt(cell).dimension === 3) ? 3 : 2
  const cells = coveredCells(mesh, where, dimension)
  checkCells(cells.length / 8, dimension)
  if (dimension === 2) checkPlane(mesh, cells, plane)
  const section: Section =
    dimension === 3
      ? { widthAt: () => 1 }
      : { plane, widthAt: ([radius]) => (plane === 'axisymmetric' ? 2 * Math.PI * radius : thickness) }
  // Without them, tetrahedra and wedges have too few unknowns for the pressures of their cells.
  const wouldLock = keepsVolume(material) && cells.some((cell) => shapeAt(cell).name !== 'hexahedron')
  return {
    source,
    mesh,
    cells,
    physics: SOLID,
    needsFaceNodes: dimension === 3 && (faceNodes || wouldLock),
    discretize: (domain, chosen) =>
      [...cellsByShape(domain.mesh, chosen)].map(([shape, own]) => {
        const reference = new ReferenceCell(shape, dimension === 2 || (domain.usesFaceNodes ?? false))
        const solids = new SolidCells(domain.mesh, Int32Array.from(own), reference, section, domain.dofs)
        return solidBlock(source, material, solids, domain)
      }),
  }
}

const keepsVolume = (material: Isotropic | Rubber): boolean => material.kind !== 'elastic' || material.poisson > 0.4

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
