import type { Origin } from '../constraints/handler'
import type { Domain } from '../elements/part'
import { quaternion, quaternionFrame } from './quaternion'

/** The unknowns of the quaternion that a cell turns with at a node. Cells share it, unless a hinge releases one. */
export function quaternionAt(domain: Domain, origin: Origin, cell: number, stiffness: number): Int32Array {
  const [{ dofs, constraints }, { node }, { field }] = [domain, origin, quaternion]
  const isReleased = domain.releases?.(node, cell)
  if (!isReleased && dofs.find(field, node) >= 0) return dofs.add([field], [node])
  const unknowns = isReleased ? dofs.addCopy(field, node) : dofs.add([field], [node])
  quaternionFrame(constraints, unknowns, origin, stiffness)
  return unknowns
}
