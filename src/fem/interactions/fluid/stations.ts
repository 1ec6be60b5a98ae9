import { add, length3, times, unitAxis, type Vec3 } from '../../../mesh/vec3'
import type { Values } from '../../assembly/term'
import { movingNodes, placeOf, spinsOf, type MovingNode, type RodElement } from '../../elements/slender'
import type { QuadraturePoint } from '../../interpolation/interpolation'
import type { Discretization } from '../../model/discretization'
import type { Velocity } from '../velocity'

/** A point of a rod or a ball at which a fluid acts. */
export class Station {
  /** What it stands for, as drawn. */
  readonly length: number
  readonly translation: Velocity

  constructor(
    private readonly nodes: readonly MovingNode[],
    private readonly values: readonly number[] = [1],
    private readonly gradients: readonly number[] = [0],
    weight: number = 0,
  ) {
    this.length =
      weight * length3(nodes.reduce<Vec3>((sum, { point }, k) => add(sum, times(point, gradients[k])), [0, 0, 0]))
    this.translation = {
      unknowns: nodes.flatMap(({ motion }) => motion),
      columns: values.flatMap((value) => [0, 1, 2].map((c) => times(unitAxis(c), value))),
    }
  }

  placeAt(at: Values): Vec3 {
    return this.blend(this.values, at)
  }

  tangentAt(at: Values): Vec3 {
    const tangent = this.blend(this.gradients, at)
    return times(tangent, 1 / (length3(tangent) || 1))
  }

  spinAt(at: Values): Velocity {
    return {
      unknowns: this.nodes.flatMap(({ rotation }) => rotation),
      columns: this.nodes.flatMap((node, k) => spinsOf(node, at).map((spin) => times(spin, this.values[k]))),
    }
  }

  private blend(weights: readonly number[], at: Values): Vec3 {
    return this.nodes.reduce<Vec3>((sum, node, k) => add(sum, times(placeOf(node, at), weights[k])), [0, 0, 0])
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
