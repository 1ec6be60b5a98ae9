import { length3, times, vec3 } from '../../mesh/vec3'
import type { DofHandler } from '../dofs/dof-handler'
import { displacement } from '../dofs/fields'
import { valueOf } from '../dofs/linear-form'
import type { ElementBlock } from '../elements/part'
import type { Frame } from '../frames/frame'
import type { Interpolation } from '../interpolation/interpolation'
import { nodalQuantities } from '../output/reader'
import { rotationQuantities } from '../output/rotation'

const point: Interpolation = {
  dimension: 0,
  nodes: [[]],
  quadrature: [],
  evaluate: () => ({ values: [1], gradients: [] }),
  clamp: () => [],
}

/** What a probe finds at a node that a joint has added. Its frame, if it has one, is a quaternion. */
export function freeNodeBlock(source: string, dofs: DofHandler, node: number, frame?: Frame): ElementBlock {
  const coordinates = frame?.coordinates ?? []
  const shape = { interpolation: point, nodes: Int32Array.of(node) }
  const rotations = rotationQuantities((_, { values, linearized }) => {
    const pi = coordinates.map((form) => valueOf(form, values))
    const sine = length3(vec3(pi, 1))
    return times(vec3(pi, 1), linearized || sine === 0 ? 2 : (2 * Math.atan2(sine, 1 + pi[0])) / sine)
  })
  return {
    ...shape,
    source,
    cells: new Int32Array(),
    terms: [],
    mass: 0,
    inertia: () => ({ width: 1, unknowns: new Int32Array(), eachMatrix: () => undefined }),
    quantities: { ...nodalQuantities(shape, dofs, displacement), ...(frame && rotations) },
  }
}
