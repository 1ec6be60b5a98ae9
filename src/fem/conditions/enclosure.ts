import { ModelError } from '../model-error'
import type { Site } from '../site'
import type { Loading } from '../loading'
import { connectedPieces } from './pieces'

/** A net inflow above this share of the flow through the boundary is a mistake, and not an error of interpolation. */
const LARGEST_LEAK = 0.01

/**
 * A flow with no outlet must take in what it gives out. What little interpolation leaves over is spread evenly over
 * its cells, so that the equations have a solution, and the pressure keeps a mean of zero.
 */
export function balanceEnclosures(site: Site, loading: Loading, source: string): void {
  for (const piece of connectedPieces(site)) {
    // The work of a uniform pressure on each unknown: zero inside, and the inward area on the boundary.
    const areas = new Map<number, number>()
    const cells = piece.elements.flatMap(({ body: { restraint }, element }) => {
      if (!restraint) return []
      const { width, modes, rows, unknowns, first } = restraint
      for (let i = 0; i < width; i++) {
        const unknown = unknowns[element * width + i]
        areas.set(unknown, (areas.get(unknown) ?? 0) + rows[element * modes * width + i])
      }
      return { unknown: site.unknowns.multiplier(first + element * modes), share: 1 / restraint.penalties[element] }
    })
    let [open, closed, net, gross, motion] = [0, 0, 0, 0, 0]
    for (const [unknown, area] of areas) {
      const value = loading.holds.get(unknown)?.value
      if (value === undefined) open += Math.abs(area)
      else closed += Math.abs(area)
      net += area * (value ?? 0)
      gross += Math.abs(area * (value ?? 0))
      motion = Math.max(motion, Math.abs(value ?? 0))
    }
    if (open > 1e-7 * closed) continue
    // A wall that slides along a curve crosses its interpolant a little.
    if (Math.abs(net) > (LARGEST_LEAK * gross) / 2 + 1e-6 * motion * closed) {
      const flow = `net ${net > 0 ? 'inflow' : 'outflow'} of ${Number(Math.abs(net).toPrecision(4))}`
      const remedy = 'Leave part of the boundary without a condition, as an outlet, or balance the velocities.'
      throw new ModelError(
        `The domain is closed, but has a ${flow}, which an incompressible fluid cannot take. ${remedy}`,
        source,
      )
    }
    const total = cells.reduce((sum, { share }) => sum + share, 0)
    for (const { unknown, share } of cells) loading.scaled[unknown] += (net * share) / total
  }
}
