import { pointOf } from '../../mesh/mesh'
import { subtract, type Vec3 } from '../../mesh/vec3'
import { displacement } from '../dofs/fields'
import { rigidLink } from './equations'
import type { Joint } from './joint'

/** The selected nodes move as one body with the node `point`. Unless they are `pinned`, they turn with it too. */
export function rigidBody(source: string, where: string, point: Vec3 | number, pinned: boolean = false): Joint {
  return {
    source,
    point,
    connect(discretization, { node: master }) {
      const { mesh, dofs, constraints, junctions, cellLength } = discretization
      const nodes = discretization.nodes(where).filter((node) => node !== master)
      if (nodes.length === 0)
        throw new Error(`"${where}" selects only the node at "at". Select the nodes that move with it.`)
      if (discretization.blocks[0].isAxisymmetric)
        throw new Error('An axisymmetric solid cannot have a rigid body. Use condition.displacement.')
      const stiffness = Math.max(...nodes.slice(0, 10).map((node) => junctions.stiffnessAt(node)))
      const frame = junctions.newFrame({ source, node: master }, stiffness)
      junctions.attach({ source, node: master, isJoint: true }, frame)
      const components = discretization.isPlane ? 2 : 3
      // A body in a plane has no uz, rx or ry.
      const idle = discretization.isPlane
        ? [dofs.formsAt(displacement, master)[2], ...frame.coordinates.slice(1, 3)]
        : []
      constraints.add(
        { source, node: master },
        idle.map((form) => ({ form })),
      )
      for (const node of nodes) {
        const [to, from] = [node, master].map((each) => dofs.formsAt(displacement, each).slice(0, components))
        const [origin, offset] = [{ source, node, isJoint: true }, subtract(pointOf(mesh, node), pointOf(mesh, master))]
        constraints.add(origin, rigidLink(to, from, frame, offset, cellLength))
        if (!pinned) junctions.attach(origin, frame)
        junctions.link(node, master)
      }
    },
  }
}
