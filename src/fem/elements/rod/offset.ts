import { recipes } from '../../../autodiff/recipe'
import type { Mesh } from '../../../mesh/mesh'
import { cross, times, unitAxis, type Vec3 } from '../../../mesh/vec3'
import { consistentMass } from '../../assembly/inertia'
import type { LinearTerm } from '../../assembly/term'
import { quaternion } from '../../frames/quaternion'
import { Quaternions } from '../../frames/quaternions'
import type { ElementBlock } from '../part'

/* The mass of a rod whose centroid is at the offset r from its nodes, and so moves by u + (R − 1) r. */

/**
 * The rest of the work of a weight w that acts at the centroid, which is w · (R − 1) r. Unlike a moment about a fixed
 * axis, it has a potential. The constants are r, the w that λ multiplies, and the constant w.
 */
export const leverRecipe = recipes(() => {
  const tape = new Quaternions()
  const pi = tape.unknown(4)
  const [offset, scaled, constant] = [3, 3, 3].map((count) => tape.constant(count))
  const weight = tape.mix([-1, tape.combine(tape.factors, [scaled, constant])])
  return { tape, forces: tape.work(quaternion.turn(tape, pi, offset), weight), symmetric: true }
})

/** For small motions, in which the centroid moves by u + 2 π × r. `unknowns` lists u and π of each node of each element. */
export function offsetMass(
  mesh: Mesh,
  block: Pick<ElementBlock, 'interpolation' | 'nodes' | 'cells' | 'mass'>,
  unknowns: Int32Array,
  offset: Vec3,
): LinearTerm {
  const axes = [0, 1, 2].map(unitAxis)
  const motions = [...axes, times(offset, 0), ...axes.map((axis) => times(cross(axis, offset), 2))]
  const products = motions.map((a) => motions.map((b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]))
  const matrix = new Float64Array(21 * 21)
  return {
    width: 21,
    unknowns,
    eachMatrix: (take) =>
      consistentMass(mesh, block, block.nodes).eachMatrix((element, scalar) => {
        for (let i = 0; i < 21; i++)
          for (let j = 0; j < 21; j++)
            matrix[21 * i + j] = scalar[3 * Math.floor(i / 7) + Math.floor(j / 7)] * products[i % 7][j % 7]
        take(element, matrix)
      }),
  }
}
