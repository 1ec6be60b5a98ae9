import { pointOf } from '../../mesh/mesh'
import { add, dot3, length3, subtract, type Vec3 } from '../../mesh/vec3'
import type { Values } from '../assembly/term'
import { displacement } from '../dofs/fields'
import type { ElementBlock } from '../elements/part'
import type { Discretization } from './discretization'

/** Both are positive, or zero. */
export interface StrainRange {
  readonly tension: number
  readonly compression: number
}

/** A warning, if a solid is stretched or squeezed too far for its material law. */
export function strainWarning(discretization: Discretization, block: ElementBlock, values: Values): string | undefined {
  const { largestStrain } = block
  if (largestStrain === undefined) return undefined
  const { tension, compression } = strainRange(discretization, [block], values, false)
  if (Math.max(tension, compression) <= largestStrain) return undefined
  return `The strain exceeds ${100 * largestStrain} %, where a law for small strains no longer holds. Check the loads and units, or lower the target.`
}

/** Along the lines from each element's first node to its neighbours, and round each ring. */
export function strainRange(
  discretization: Discretization,
  blocks: readonly ElementBlock[],
  values: Values,
  linearized: boolean,
): StrainRange {
  const [{ mesh }, unknowns] = [discretization, discretization.dofs.table(displacement)]
  const moveOf = (node: number): Vec3 => [
    values[unknowns[3 * node]],
    values[unknowns[3 * node + 1]],
    values[unknowns[3 * node + 2]] ?? 0,
  ]
  let [tension, compression] = [0, 0]
  const include = (strain: number): void => {
    tension = Math.max(tension, strain)
    compression = Math.max(compression, -strain)
  }
  for (const { interpolation, nodes, isContinuum, isAxisymmetric } of blocks) {
    const size = interpolation.nodes.length
    for (let first = 0; first < nodes.length; first += size) {
      const others = isContinuum
        ? nodes.subarray(first + 1, first + size)
        : [nodes[first + 1], nodes[first + Math.min(3, size - 1)]]
      for (const other of others) {
        const line = subtract(pointOf(mesh, other), pointOf(mesh, nodes[first]))
        const change = subtract(moveOf(other), moveOf(nodes[first]))
        include(linearized ? dot3(line, change) / dot3(line, line) : length3(add(line, change)) / length3(line) - 1)
        if (isAxisymmetric && mesh.points[3 * other] > 1e-3 * length3(line))
          include(moveOf(other)[0] / mesh.points[3 * other])
      }
    }
  }
  return { tension, compression }
}
