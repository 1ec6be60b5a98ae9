import { cellOf, checkCells, pointOf, sizeOf, type Mesh } from '../../../mesh/mesh'
import { shapeOf } from '../../../mesh/shapes'
import { consistentMass } from '../../assembly/inertia'
import type { LinearTerm } from '../../assembly/term'
import type { FluidPart } from '../../coupling/coupling'
import { MovingWalls } from '../../coupling/moving-walls'
import type { DofHandler } from '../../dofs/dof-handler'
import { velocity } from '../../dofs/fields'
import type { Fluid, Material } from '../../materials/material'
import { FLUID } from '../../model/physics'
import { nodalQuantities, weightedSum, type ElementPoint, type Reader } from '../../output/reader'
import { cellsByShape, coveredCells } from '../covered-cells'
import type { ElementBlock } from '../part'
import { convection } from './convection'
import { FlowCells } from './flow-cells'
import { FlowPressure } from './flow-pressure'
import { MovingFlow } from './moving-flow'
import { tractionSides } from './traction'

export interface FlowOptions {
  readonly source: string
  readonly mesh: Mesh
  readonly where: string
  readonly material: Material
  readonly weighting: 'galerkin' | 'petrov-galerkin'
}

/**
 * Steady incompressible flow: quadratic velocities and a discontinuous linear pressure, in the plane or in space. The
 * pair is stable on every shape, since a node on each side governs the flux through it, and one inside the slope of
 * the pressure. On triangles and tetrahedra it is that of Crouzeix and Raviart.
 */
export function flowPart(options: FlowOptions, dimension: 2 | 3): FluidPart {
  const { source, mesh, where, material } = options
  if (material.kind !== 'fluid')
    throw new Error('A flow element needs a fluid, and this material is a solid. Wire material.fluid.')
  const cells = coveredCells(mesh, where, dimension)
  // A triangle or a tetrahedron brings at least half the nodes of a quadrilateral or a hexahedron.
  checkCells(
    cells.reduce((sum, cell) => sum + (shapeOf(cellOf(mesh, cell)).size === 3 ** dimension ? 1 : 0.5), 0),
    dimension,
  )
  const [level, slack] = [pointOf(mesh, cellOf(mesh, cells[0])[0])[2], 1e-7 * sizeOf(mesh)]
  const leavesPlane = (cell: number): boolean =>
    cellOf(mesh, cell).some((node) => Math.abs(mesh.points[3 * node + 2] - level) > slack)
  if (dimension === 2 && cells.some(leavesPlane)) {
    throw new Error('Q9 is a plane element, but this mesh is curved or tilted. Give it a mesh in the plane z = 0.')
  }
  return {
    source,
    mesh,
    cells,
    physics: FLUID,
    couple: (...joined) => new MovingWalls(...joined),
    discretize({ mesh: whole, dofs, hasMovingWalls }, chosen) {
      if (hasMovingWalls && dimension > 2)
        throw new Error('Walls can move only in a plane flow. Use element.q9, or remove the solid or the mount.')
      if (hasMovingWalls && options.weighting !== 'galerkin')
        throw new Error(
          'A flow with moving walls has no Petrov–Galerkin weighting. Set weighting to galerkin, and refine the mesh.',
        )
      return [...cellsByShape(whole, chosen)].map(([shape, own]) => {
        const geometry = new FlowCells(whole, own, shape, dofs)
        return hasMovingWalls
          ? new MovingFlow(source, material, geometry, own, dofs)
          : flowBlock(options, material, geometry, own, dofs)
      })
    },
  }
}

function flowBlock(
  { source, weighting }: FlowOptions,
  { density, viscosity }: Fluid,
  cells: FlowCells,
  meshCells: readonly number[],
  dofs: DofHandler,
): ElementBlock {
  const { interpolation, nodes, dimension } = cells
  const pressure = new FlowPressure(cells, viscosity, dofs)
  const pressuresOf = (element: number): number[] =>
    Array.from({ length: pressure.modes }, (_, mode) => dofs.onCell(pressure.first + element * pressure.modes + mode))
  const p = ({ element, point }: ElementPoint): Reader =>
    weightedSum(pressuresOf(element), pressure.modesAt(element, point))
  const block: ElementBlock = {
    source,
    interpolation,
    nodes,
    cells: Int32Array.from(meshCells),
    isContinuum: true,
    terms: [convection(cells, density, weighting === 'galerkin' ? undefined : viscosity / density)],
    linearTerms: [viscousTerm(cells, viscosity)],
    pressure,
    mass: density,
    inertia: () => consistentMass(cells.mesh, block, cells.unknowns),
    quantities: { ...nodalQuantities({ interpolation, nodes }, dofs, velocity, dimension), p },
    outputs: { names: ['pressure'], sample: (view, element) => (xi, point) => [p({ element, xi, point }).read(view)] },
    sidesOf: (element) =>
      tractionSides(
        cells,
        { unknowns: pressuresOf(element), modesAt: (place) => pressure.modesAt(element, place) },
        viscosity,
        element,
      ),
  }
  return block
}

/** ∫ μ ∇N_a·∇N_b. In this form a boundary with no condition has μ ∂u/∂n = p n, which Poiseuille flow satisfies. */
function viscousTerm(cells: FlowCells, viscosity: number): LinearTerm {
  const { dimension: n, size, points, unknowns } = cells
  const width = n * size
  return {
    width,
    unknowns,
    eachMatrix(take) {
      const [matrix, gradients] = [new Float64Array(width * width), new Float64Array(width)]
      for (let element = 0; element < cells.count; element++) {
        matrix.fill(0)
        for (let q = 0; q < points; q++) {
          cells.spatialGradients(element, q, gradients)
          const weight = viscosity * cells.weights[element * points + q]
          for (let a = 0; a < width; a += n) {
            for (let b = 0; b <= a; b += n) {
              let product = 0
              for (let j = 0; j < n; j++) product += gradients[a + j] * gradients[b + j]
              for (let i = 0; i < n; i++) matrix[(a + i) * width + b + i] += weight * product
            }
          }
        }
        take(element, matrix)
      }
    },
  }
}
