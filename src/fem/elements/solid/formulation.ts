import { HEXAHEDRON, type Shape } from '../../../mesh/shapes'
import { isBox, type Formulation, type Order } from './reference-cell'
import type { SolidMaterial } from './solid-block'
import type { Plane } from './solid-cells'

export interface ElementChoice {
  readonly order?: Order
  readonly integration?: 'full' | 'reduced'
  /** Whether a cell resists only a projection of its change of volume, or that at each point. */
  readonly dilatation?: 'auto' | 'projected' | 'pointwise'
  /** Whether to use the nodes on faces and at centres even where nothing would lock without them. */
  readonly faceNodes?: boolean
}

/** Which element each shape of cell becomes. */
export class Formulations {
  private readonly order: Order
  private readonly canProject: boolean
  private readonly mayLock: boolean

  constructor(
    private readonly choice: ElementChoice,
    material: SolidMaterial,
    plane?: Plane,
  ) {
    this.order = choice.order ?? 'quadratic'
    // In an anisotropic material a change of volume is not apart from one of shape.
    this.canProject = plane !== 'stress' && material.kind !== 'anisotropic'
    this.mayLock = this.canProject && (material.kind !== 'elastic' || material.poisson > 0.4)
  }

  /** Without those nodes, tetrahedra and wedges have too few unknowns for the pressures of their cells. */
  needsFaceNodes(shape: Shape): boolean {
    const { faceNodes = false, dilatation } = this.choice
    const wouldLock = this.mayLock && dilatation !== 'pointwise' && shape !== HEXAHEDRON
    return shape.dimension === 3 && this.order === 'quadratic' && (faceNodes || wouldLock)
  }

  of(shape: Shape, modelUsesFaceNodes: boolean): Formulation {
    const [{ order }, { integration, dilatation = 'auto' }] = [this, this.choice]
    const hasFaceNodes = shape.dimension === 3 && modelUsesFaceNodes
    const hasFewPoints = isBox(shape) ? integration === 'reduced' : dilatation === 'pointwise'
    const isReduced = order === 'quadratic' && hasFewPoints && !hasFaceNodes
    const byDefault = order === 'quadratic' ? !isReduced : this.mayLock
    return {
      order,
      isReduced,
      usesAllNodes: hasFaceNodes || (shape.dimension === 2 && !isReduced && dilatation !== 'pointwise'),
      isProjected: this.canProject && (dilatation === 'auto' ? byDefault : dilatation === 'projected'),
    }
  }

  /** A warning, if these cells are too stiff because the material keeps its volume. */
  lockingOf(shape: Shape): string | undefined {
    if (!this.mayLock) return undefined
    const [start, { isProjected, isReduced }] = ['This material keeps its volume, so', this.of(shape, false)]
    if (this.order !== 'quadratic' && !isBox(shape))
      return `${start} a first-order ${shape.name} locks, and the answer may be far too stiff. Set order to quadratic.`
    if (isProjected || (isReduced && isBox(shape))) return undefined
    return `${start} with a pointwise dilatation the cells may lock, and the answer be too stiff. Set dilatation to auto.`
  }
}
