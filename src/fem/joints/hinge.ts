import { cellOf } from '../../mesh/mesh'
import { Selection } from '../../mesh/select'
import { LINE, shapeOf } from '../../mesh/shapes'
import { length3, normalize, type Vec3 } from '../../mesh/vec3'
import { stayParallel } from './equations'
import type { Joint } from './joint'

export interface HingeOptions {
  readonly source: string
  readonly where: string
  /** The cells whose ends are released. */
  readonly members: string
  /** Zero for a ball joint. */
  readonly axis: Vec3
}

/** Members that end on the selected nodes turn freely about an axis, against each other and against what else is there. */
export function hinge({ source, where, members, axis }: HingeOptions): Joint {
  return {
    source,
    releases(mesh, cells) {
      const ends = cells
        .filter((cell) => shapeOf(cellOf(mesh, cell)) === LINE)
        .flatMap((cell) => LINE.corners.map((k) => ({ cell, node: cellOf(mesh, cell)[k] })))
      if (ends.length === 0)
        throw new Error('A hinge joins rods, and this model has none. Remove it, or add element.rod.')
      const places = new Selection(mesh, where, [...new Set(ends.map(({ node }) => node))])
      const [nodes, chosen] = [new Set(places.nodes()), new Selection(mesh, members)]
      return chosen.nonEmpty(
        ends.filter(({ node, cell }) => nodes.has(node) && chosen.hasCell(cell)),
        `cell that ends on "${where}"`,
      )
    },
    connect({ junctions, constraints, dofs }, { ends }, report) {
      const nodes = [...new Set(ends.map(({ node }) => node))]
      const idle = nodes.filter((node) => {
        const own = new Set(ends.flatMap((end) => (end.node === node ? end.cell : [])))
        const released = junctions.releasedAt(node, own)
        const origin = { source, node, isJoint: true }
        if (released.length === 0) return true
        if (!junctions.hasBase(node) && released.length === 1) return true
        if (length3(axis) === 0) return false
        const [pin, ...others] = junctions.hasBase(node) ? [junctions.carrierAt(origin), ...released] : released
        for (const frame of others) constraints.add(origin, stayParallel(pin, frame, normalize(axis)))
        return false
      })
      if (idle.length < nodes.length) return
      const text = `No rod meets another rod, a shell or a rigid body at ${dofs.placeOf(idle[0])}, so this hinge does nothing. To pin a rod to the ground, leave the rotation out of its support.`
      report({ level: 'warning', text, source })
    },
  }
}
