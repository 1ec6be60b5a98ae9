import type { Discretization } from '../model/discretization'
import { connectedPieces } from '../model/pieces'
import type { DofMap } from './dof-map'
import type { Enclosure, Values } from './term'

/** A net inflow above this share of the flow through the boundary is a mistake, and not an error of interpolation. */
const LARGEST_LEAK = 0.01

const sumOfSizes = (x: Float64Array): number => x.reduce((sum, value) => sum + Math.abs(value), 0)

export function enclosuresOf(discretization: Discretization, dofMap: DofMap): Enclosure[] {
  return connectedPieces(discretization).flatMap((piece) => {
    const areas = new Map<number, number>()
    const cells = piece.elements.flatMap(({ block: { pressure }, element }) => {
      if (!pressure) return []
      const { width, modes, rows, unknowns, first } = pressure
      for (let i = 0; i < width; i++) {
        const unknown = unknowns[element * width + i]
        areas.set(unknown, (areas.get(unknown) ?? 0) + rows[element * modes * width + i])
      }
      return {
        unknown: discretization.dofs.onCell(first + element * modes),
        share: 1 / pressure.penalties[element],
      }
    })
    const forces = new Float64Array(discretization.dofs.count)
    for (const [unknown, area] of areas) forces[unknown] = area
    const open = dofMap.reduce(forces, new Float64Array(forces.length))
    if (sumOfSizes(open) > 1e-7 * sumOfSizes(forces)) return []
    const total = cells.reduce((sum, { share }) => sum + share, 0)
    return { cells: cells.map(({ unknown, share }) => ({ unknown, share: share / total })), areas }
  })
}

/**
 * A flow with no outlet must take in what it gives out. What little interpolation leaves over is spread evenly over
 * its cells, so that the equations have a solution. That is added to `loads`, for the given velocities of the boundary.
 */
export function balanceEnclosures(enclosures: readonly Enclosure[], velocities: Values, loads: Float64Array): void {
  for (const { cells, areas } of enclosures) {
    let [closed, net, gross, motion] = [0, 0, 0, 0]
    for (const [unknown, area] of areas) {
      const value = velocities[unknown]
      closed += Math.abs(area)
      net += area * value
      gross += Math.abs(area * value)
      motion = Math.max(motion, Math.abs(value))
    }
    // A wall that slides along a curve crosses its interpolant a little.
    if (Math.abs(net) > (LARGEST_LEAK * gross) / 2 + 1e-6 * motion * closed) {
      const flow = `net ${net > 0 ? 'inflow' : 'outflow'} of ${Number(Math.abs(net).toPrecision(4))}`
      const remedy = 'Leave part of the boundary without a condition, as an outlet, or balance the velocities.'
      throw new Error(`The domain is closed, but has a ${flow}, which an incompressible fluid cannot take. ${remedy}`)
    }
    for (const { unknown, share } of cells) loads[unknown] += net * share
  }
}

/**
 * Gives the pressure of an increment, in units of `scales`, a mean of zero. The penalty multiplies the rounding error
 * in that mean, no residual shows it, and extrapolation can raise it to the size of the pressure itself.
 */
export function levelPressure({ cells }: Enclosure, increment: Float64Array, scales?: Float64Array): void {
  const mean = cells.reduce((sum, { unknown, share }) => sum + share * (scales?.[unknown] ?? 1) * increment[unknown], 0)
  for (const { unknown } of cells) increment[unknown] -= mean / (scales?.[unknown] ?? 1)
}
