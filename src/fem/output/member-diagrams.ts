import { add, times, type Vec3 } from '../../mesh/vec3'
import { nodesOfElement, type ElementBlock } from '../elements/part'
import { combinePoints } from '../interpolation/geometry'
import type { Discretization } from '../model/discretization'
import type { StateView } from './reader'
import { membersOf } from '../elements/members'

/** A quantity at a point of a member, in its undeformed shape. */
interface Station {
  readonly point: Vec3
  readonly value: number
  /** The value as a vector across the member, if it belongs to one side of it. */
  readonly ordinate?: Vec3
}

/**
 * By quantity, the readings that make its ordinate, each with the section's axis that it is drawn along. A moment is
 * drawn on the side in tension.
 */
// prettier-ignore
const ORDINATES: Readonly<Record<string, readonly (readonly [reading: string, axis: number, sign: number])[]>> = {
  moment1: [['moment1', 1, 1]],
  moment2: [['moment2', 0, -1]],
  bendingMoment: [['moment1', 1, 1], ['moment2', 0, -1]],
  shear1: [['shear1', 0, -1]],
  shear2: [['shear2', 1, -1]],
  shearForce: [['shear1', 0, -1], ['shear2', 1, -1]],
}

/** A quantity along each member of a model. A member whose elements lack the quantity reads NaN. */
export function memberDiagrams(
  { mesh, blocks }: Discretization,
  view: StateView,
  quantity: string,
): { part: string; stations: Station[] }[] {
  const pointAt = (block: ElementBlock, element: number, xi: readonly number[]): Vec3 =>
    combinePoints(mesh, nodesOfElement(block, element), block.interpolation.evaluate(xi).values)

  const stationsOf = (block: ElementBlock, element: number): Station[] => {
    const places = block.interpolation.nodes
    const [first, last, count] = [
      places[0][0],
      places[places.length - 1][0],
      places.length > 2 ? 2 * places.length - 1 : 2,
    ]
    return Array.from({ length: count }, (_, k) => {
      const xi = [first + ((last - first) * k) / (count - 1)]
      const point = pointAt(block, element, xi)
      if (!Object.hasOwn(block.quantities, quantity)) return { point, value: NaN }
      const read = (name: string): number => block.quantities[name]({ element, xi, point }).read(view)
      const axes = Object.hasOwn(ORDINATES, quantity) ? block.axesAt?.(element, xi[0]) : undefined
      const ordinate =
        axes && ORDINATES[quantity].map(([name, a, sign]) => times(axes[a], sign * read(name))).reduce(add)
      return { point, value: read(quantity), ...(ordinate && { ordinate }) }
    })
  }

  return blocks
    .filter(({ interpolation }) => interpolation.dimension === 1)
    .flatMap((block) => {
      const elements = new Map(Array.from(block.cells, (cell, element) => [cell, element]))
      const members = block.axesAt ? membersOf(mesh, [...block.cells]) : Array.from(block.cells, (cell) => [cell])
      return members.flatMap((cells) => {
        // A run ends where the next cell goes the other way, because signs depend on the direction.
        const runs: Station[][] = []
        let reached = -1
        for (const element of cells.map((cell) => elements.get(cell) ?? 0)) {
          const nodes = nodesOfElement(block, element)
          if (nodes[0] !== reached) runs.push([])
          runs[runs.length - 1].push(...stationsOf(block, element))
          reached = nodes[nodes.length - 1]
        }
        return runs.map((stations) => ({ part: block.source, stations }))
      })
    })
}
