import { cellCount, cellOf, type Mesh } from '../../mesh/mesh'
import {
  cellsAfterRefining,
  cellsAfterSplitting,
  checkRefinable,
  refineMesh,
  splitIntoQuadrilaterals,
} from '../../mesh/refine'
import { shapeOf, TRIANGLE } from '../../mesh/shapes'
import { joinMeshes } from '../../mesh/weld'
import { ConstraintHandler } from '../constraints/handler'
import { DofHandler } from '../dofs/dof-handler'
import type { Part } from '../elements/part'
import { Discretization } from './discretization'
import { blame, ModelError, type Diagnostic } from './model-error'

/** A part whose model is to be refined. All parts of a model have the same `levels`. */
interface RefinedPart extends Part {
  readonly levels?: number
}

/** The same parts, on cells that are halved `levels` times. Supports, loads and probes keep their places and totals. */
export const refinedParts = (parts: readonly Part[], levels: number): readonly RefinedPart[] =>
  levels === 0 ? parts : parts.map((part) => ({ ...part, levels, discretize: (...place) => part.discretize(...place) }))

/** Puts the parts on one mesh, and makes their elements. */
export function discretize(parts: readonly RefinedPart[], report: (diagnostic: Diagnostic) => void): Discretization {
  const [{ physics, levels = 0 }] = parts
  const stranger = parts.find((part) => part.physics !== physics)
  if (stranger) {
    const both = [physics, stranger.physics].sort((a, b) => b.timeOrder - a.timeOrder).map(({ name }) => name)
    throw new ModelError(`A model cannot hold both a ${both.join(' and a ')}. Make a model of each.`, stranger.source)
  }

  const meshes = [...new Set(parts.map((part) => part.mesh))]
  let mesh = joinMeshes(meshes)
  let cellsOfParts = parts.map((part) => {
    const first = meshes.slice(0, meshes.indexOf(part.mesh)).reduce((sum, before) => sum + cellCount(before), 0)
    return part.cells.map((cell) => first + cell)
  })
  refuseOverlaps(mesh, parts, cellsOfParts)

  const isTriangle = (cell: number): boolean => shapeOf(cellOf(mesh, cell)) === TRIANGLE
  const unfit = parts.find((part, k) => part.quadrilateralsOnly && cellsOfParts[k].some(isTriangle))
  if (unfit) {
    const text = 'The mesh has triangles. Each was split into three quadrilaterals, and each quadrilateral into four.'
    report({ level: 'note', text, source: unfit.source })
    cellsOfParts = cellsOfParts.map((cells) => cellsAfterSplitting(mesh, cells))
    mesh = blame(unfit.source, () => splitIntoQuadrilaterals(mesh))
  }

  if (levels > 0) checkRefinable(mesh, levels)
  let discretization = discretizationOf(parts, mesh, cellsOfParts)
  for (let level = 0; level < levels; level++) {
    const coarse = discretization
    cellsOfParts = cellsOfParts.map((cells) => cellsAfterRefining(coarse.mesh, cells))
    discretization = discretizationOf(parts, refineMesh(coarse.mesh), cellsOfParts, coarse)
  }
  return discretization
}

function discretizationOf(
  parts: readonly Part[],
  mesh: Mesh,
  cellsOfParts: readonly (readonly number[])[],
  coarse?: Discretization,
): Discretization {
  const dofs = new DofHandler(mesh)
  const domain = { mesh, dofs, constraints: new ConstraintHandler(dofs) }
  const blocks = parts.map((part, k) => blame(part.source, () => part.discretize(domain, cellsOfParts[k])))
  return new Discretization(domain, blocks, parts[0].physics, coarse)
}

function refuseOverlaps(mesh: Mesh, parts: readonly Part[], cellsOfParts: readonly (readonly number[])[]): void {
  const owners = new Map<number, string>()
  parts.forEach(({ source }, k) => {
    for (const cell of cellsOfParts[k]) {
      const nodes = cellOf(mesh, cell)
      const centre = nodes[shapeOf(nodes).centre]
      if (owners.has(centre)) {
        const both = `both "${owners.get(centre)}" and "${source}"`
        throw new ModelError(`Cell ${mesh.cellLabels[cell]} is in ${both}. Give each its own cells with where.`, source)
      }
      owners.set(centre, source)
    }
  })
}
