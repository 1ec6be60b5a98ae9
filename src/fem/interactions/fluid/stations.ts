import { add, length3, times, type Vec3 } from '../../../mesh/vec3'
import type { Values } from '../../assembly/term'
import { movingNodes, type MovingNode, type RodElement } from '../../elements/slender'
import type { QuadraturePoint } from '../../interpolation/interpolation'
import type { Discretization } from '../../model/discretization'
import { pushRotation, pushTranslation, type Velocity } from '../velocity'

/** A point of a rod or a ball at which a fluid acts. */
export class Station {
  /** What it stands for, as drawn. */
  readonly length: number
  readonly translation: Velocity
  private readonly rotations: readonly number[]

  constructor(
    private readonly nodes: readonly MovingNode[],
    private readonly values: readonly number[] = [1],
    private readonly gradients: readonly number[] = [0],
    weight: number = 0,
  ) {
    this.length =
      weight * length3(nodes.reduce<Vec3>((sum, { point }, k) => add(sum, times(point, gradients[k])), [0, 0, 0]))
    this.translation = { unknowns: nodes.flatMap(({ motion }) => motion), columns: [] }
    for (const value of values) pushTranslation(this.translation.columns, value)
    this.rotations = nodes.flatMap(({ rotation }) => rotation)
  }

  placeAt(at: Values): Vec3 {
    return this.blend(this.values, at)
  }

  tangentAt(at: Values): Vec3 {
    const tangent = this.blend(this.gradients, at)
    return times(tangent, 1 / (length3(tangent) || 1))
  }

  spinAt(at: Values): Velocity {
    const columns: number[] = []
    this.nodes.forEach((node, k) => pushRotation(columns, node, at, this.values[k]))
    return { unknowns: this.rotations, columns }
  }

  private blend(weights: readonly number[], at: Values): Vec3 {
    let [x, y, z] = [0, 0, 0]
    for (let k = 0; k < weights.length; k++) {
      const { point, motion } = this.nodes[k]
      x += weights[k] * (point[0] + at[motion[0]])
      y += weights[k] * (point[1] + at[motion[1]])
      z += weights[k] * (point[2] + at[motion[2]])
    }
    return [x, y, z]
  }
}

export function stationsOn(
  discretization: Discretization,
  element: RodElement,
  rule: readonly QuadraturePoint[],
): Station[] {
  const nodes = movingNodes(discretization, element)
  return rule.map(({ xi, weight }) => {
    const { values, gradients } = element.block.interpolation.evaluate(xi)
    return new Station(nodes, values, gradients[0], weight)
  })
}

/** The radius of the round rod that a slow flow takes a section for. */
export function effectiveRadius({ block }: RodElement): number {
  const [a, b] = block.section.profile.half
  return (a + b) / 2
}
