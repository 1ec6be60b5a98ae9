import { param } from '../../src/graph/param'
import { vec3, type Vec3 } from '../../src/mesh/vec3'

/** How a joint is told its own node. */
export const referenceParams = {
  at: param.vector({
    title: 'Reference point',
    default: [0, 0, 0],
    dimension: 'length',
    help: 'The place of its own node. If the mesh has a node there, it takes that one.',
    main: true,
  }),
  node: param.integer({
    title: 'Reference node',
    default: 0,
    min: 0,
    advanced: true,
    help: 'Unless it is 0, the number of a node to take instead: one of an imported mesh, or of condition.points.',
  }),
}

export const referenceOf = (at: readonly number[], node: number = 0): Vec3 | number => node || vec3(at)
