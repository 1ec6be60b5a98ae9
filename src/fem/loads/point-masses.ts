import type { Condition } from '../model/condition'
import { SOLID } from '../model/physics'

/** A mass on each selected node. It comes before the loads, so that gravity finds it. */
export const pointMasses = (source: string, where: string, mass: number): Condition => ({
  source,
  where,
  prevails: true,
  apply(discretization, { masses, tally }) {
    discretization.require(SOLID, 'A point mass')
    const points = discretization.points(where)
    tally.points = points.length
    for (const nodes of points)
      for (const node of nodes) masses.set(node, (masses.get(node) ?? 0) + mass / nodes.length)
  },
})
