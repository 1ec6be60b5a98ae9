import { bulkOf, cellOf, checkCells, pointOf, sizeOf, type Mesh } from '../../../mesh/mesh'
import { Selection } from '../../../mesh/select'
import { HEXAHEDRON, shapeOf, type Shape } from '../../../mesh/shapes'
import { formatPoint } from '../../../mesh/vec3'
import { requireIsotropic, type Isotropic, type Material, type Rubber } from '../../materials/material'
import { SOLID } from '../../model/physics'
import { cellsByShape, coveredCells } from '../covered-cells'
import type { Part } from '../part'
import { isBox, ReferenceCell, type Formulation, type Order } from './reference-cell'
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
  readonly order?: Order
  readonly integration?: 'full' | 'reduced'
  /** Whether a cell resists only a projection of its change of volume, or that at each point. */
  readonly dilatation?: 'auto' | 'projected' | 'pointwise'
  readonly warn?: (text: string) => void
}

/** Solids on cells of any shape, in the plane or in space. By default they are quadratic, with a linear pressure in each cell. */
export function solidPart(options: SolidOptions): Part {
  const { source, mesh, where, plane, thickness, faceNodes, order = 'quadratic', dilatation = 'auto' } = options
  const material = options.material.kind === 'rubber' ? options.material : requireIsotropic(options.material, 'A solid')
  const shapeAt = (cell: number): Shape => shapeOf(cellOf(mesh, cell))
  const dimension = new Selection(mesh, where).cells().some((cell) => shapeAt(cell).dimension === 3) ? 3 : 2
  const cells = coveredCells(mesh, where, dimension)
  checkCells(cells.reduce((sum, cell) => sum + bulkOf(shapeAt(cell)), 0) / 8, dimension)
  if (dimension === 2) checkPlane(mesh, cells, plane)
  const section: Section =
    dimension === 3
      ? { widthAt: () => 1 }
      : { plane, widthAt: ([radius]) => (plane === 'axisymmetric' ? 2 * Math.PI * radius : thickness) }
  const shapes = [...new Set(cells.map(shapeAt))]
  const [isQuadratic, isConfined] = [order === 'quadratic', section.plane !== 'stress']
  const mayLock = isConfined && keepsVolume(material)
  // Without them, tetrahedra and wedges have too few unknowns for the pressures of their cells.
  const lacksNodes = mayLock && dilatation !== 'pointwise' && shapes.some((shape) => shape !== HEXAHEDRON)

  const formulationOf = (shape: Shape, modelUsesFaceNodes: boolean): Formulation => {
    const hasFaceNodes = dimension === 3 && modelUsesFaceNodes
    const hasFewPoints = isBox(shape) ? options.integration === 'reduced' : dilatation === 'pointwise'
    const isReduced = isQuadratic && hasFewPoints && !hasFaceNodes
    const byDefault = isQuadratic ? !isReduced : mayLock
    return {
      order,
      isReduced,
      usesAllNodes: hasFaceNodes || (dimension === 2 && !isReduced && dilatation !== 'pointwise'),
      isProjected: isConfined && (dilatation === 'auto' ? byDefault : dilatation === 'projected'),
    }
  }
  const warning = mayLock && shapes.map((shape) => lockingOf(shape, formulationOf(shape, false))).find(Boolean)
  if (warning) options.warn?.(warning)
  return {
    source,
    mesh,
    cells,
    physics: SOLID,
    needsFaceNodes: dimension === 3 && isQuadratic && (faceNodes || lacksNodes),
    discretize: (domain, chosen) =>
      [...cellsByShape(domain.mesh, chosen)].map(([shape, own]) => {
        const reference = new ReferenceCell(shape, formulationOf(shape, domain.usesFaceNodes ?? false))
        const solids = new SolidCells(domain.mesh, Int32Array.from(own), reference, section, domain.dofs)
        return solidBlock(source, material, solids, domain)
      }),
  }
}

const keepsVolume = (material: Isotropic | Rubber): boolean => material.kind !== 'elastic' || material.poisson > 0.4

/** A warning, if these elements are too stiff in a material that keeps its volume. */
function lockingOf(shape: Shape, { order, isReduced, isProjected }: Formulation): string | undefined {
  const start = 'This material keeps its volume, so'
  if (order !== 'quadratic' && !isBox(shape))
    return `${start} a first-order ${shape.name} locks, and the answer may be far too stiff. Set order to quadratic.`
  if (isProjected || (isReduced && isBox(shape))) return undefined
  return `${start} with a pointwise dilatation the cells may lock, and the answer be too stiff. Set dilatation to auto.`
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
