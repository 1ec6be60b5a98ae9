import { ConstraintHandler } from '../../fem/constraints/handler'
import { DofHandler } from '../../fem/dofs/dof-handler'
import { displacement } from '../../fem/dofs/fields'
import { blendForms } from '../../fem/dofs/linear-form'
import { nodesOfElement, type Domain, type ElementBlock } from '../../fem/elements/part'
import type { Frame } from '../../fem/frames/frame'
import { rotationVector } from '../../fem/frames/rotation-vector'
import { reducedInterpolation } from '../../fem/interpolation/reduced'
import type { PointShares } from '../../fem/loads/point-shares'
import { Discretization } from '../../fem/model/discretization'
import type { Picks } from '../../fem/model/refinement'
import { groupBy } from '../../graph/group-by'
import { cellOf } from '../../mesh/mesh'
import { shapeOf, type Shape } from '../../mesh/shapes'

/** Elements of one shape, as the deck has them. They have no stiffness. */
export interface StandInBlock extends ElementBlock {
  readonly original: ElementBlock
  readonly shape: Shape
  readonly degree: 1 | 2
}

/**
 * A model's cells with the nodes of the deck's elements. The model's own conditions are applied to it, so that a load
 * is shared among those nodes, and a support finds them. Selections are still made on the model.
 */
export class StandIn extends Discretization {
  declare readonly blocks: readonly StandInBlock[]

  constructor(readonly original: Discretization) {
    const { mesh, active, physics, sites } = original
    const dofs = new DofHandler(mesh)
    const domain = { mesh, dofs, constraints: new ConstraintHandler(dofs), halvings: 0 }
    const blocks = original.blocks.flatMap((block) => standInsOf(block, domain))
    dofs.add([displacement], active)
    super(domain, blocks, physics, sites)
    for (const { joint, node } of sites)
      if (node >= 0) this.junctions.attach({ source: joint.source, node }, frameOf(dofs, [node], [1]))
  }

  override get unrefined(): Discretization {
    return this.original.unrefined
  }

  override select(where: string): Picks {
    return this.original.select(where)
  }

  override points(where: string): PointShares {
    return this.original.points(where)
  }

  override refined(node: number): number {
    return this.original.refined(node)
  }

  override interpolated(values: ReadonlyMap<number, number>): ReadonlyMap<number, number> {
    return this.original.interpolated(values)
  }

  override farPoints(): string[] {
    return []
  }
}

/** Shells are always of second order, since those of first order lock in CalculiX. It has no nodes on faces. */
function standInsOf(original: ElementBlock, { mesh, dofs }: Domain): StandInBlock[] {
  const { source, mass, isContinuum, isAxisymmetric } = original
  const byShape = groupBy(new Set(original.cells), (cell) => shapeOf(cellOf(mesh, cell)))
  return Array.from(byShape, ([shape, cells]) => {
    const turns = original.frameAt !== undefined
    const degree = !turns && original.interpolation.nodes.length === shape.corners.length ? 1 : 2
    const interpolation = reducedInterpolation(shape, degree)
    // A bar may span several cells.
    const nodes =
      shape.dimension === 1
        ? original.nodes
        : Int32Array.from(cells.flatMap((cell) => interpolation.places.map((k) => cellOf(mesh, cell)[k])))
    dofs.add(turns ? [displacement, rotationVector.field] : [displacement], nodes)
    const frameAt = (element: number, xi: readonly number[]): Frame =>
      frameOf(dofs, nodesOfElement({ interpolation, nodes }, element), interpolation.evaluate(xi).values)
    return {
      ...{ source, mass, isContinuum, isAxisymmetric, original, shape, degree, interpolation, nodes },
      ...(turns && { frameAt }),
      cells: Int32Array.from(cells),
      widthAt: original.widthAt?.bind(original),
      interpolationOn: (side) => reducedInterpolation(side, degree),
      heat: () => undefined,
      inertia: () => original.inertia(),
      terms: [],
      quantities: {},
    }
  })
}

function frameOf(dofs: DofHandler, nodes: ArrayLike<number>, weights: readonly number[]): Frame {
  dofs.add([rotationVector.field], nodes)
  const rotations = Array.from(nodes, (node) => dofs.formsAt(rotationVector.field, node))
  const rounded = weights.map((weight) => (Math.abs(weight) < 1e-10 ? 0 : weight))
  return { parametrization: rotationVector, coordinates: blendForms(rounded, rotations), stiffness: 1 }
}
