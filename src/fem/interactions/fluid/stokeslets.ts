import { createDirectSolver } from '../../../linalg/direct-solver'
import type { Factorization } from '../../../linalg/linear-solver'
import { vec3 } from '../../../mesh/vec3'
import type { Guess } from '../../../solve/time/dynamics'
import { lengthOf, requireOnLine, rodElements } from '../../elements/slender'
import type { Condition } from '../../model/condition'
import type { Coupling, Resistance } from '../interaction'
import { addInteraction } from '../interactions'
import { addWork, velocityOf, type Velocity } from '../velocity'
import { spinDrag } from './drag'
import { localDrag } from './local-drag'
import { densePattern, mobilityOf } from './mobility'
import { effectiveRadius, stationsOn, type Station } from './stations'

export interface StokesletOptions {
  readonly source: string
  readonly where: string
  readonly viscosity: number
  /** ε, or 0 for the one that gives each rod its own drag. */
  readonly width: number
  /** Whether the points also put moments on the fluid. If not, each length of rod resists its own spin alone. */
  readonly moments: boolean
}

/** The automatic width in radii, and the longest spacing of the points in widths. */
const [WIDTH, SPACING] = [1.65, 0.65]
/** The mobility is dense, so its factors cost the cube of its rows. */
const MOST_ROWS = 3000

/** A viscous fluid without inertia or walls, in which each point of the rods feels the flow that all others make. */
export function stokeslets({ source, where, viscosity, width, moments }: StokesletOptions): Condition {
  return {
    source,
    where,
    apply(discretization, loading) {
      const elements = rodElements(discretization, where, 'This fluid')
      requireOnLine(elements, 'This fluid')
      if (loading.balls.length > 0)
        throw new Error(
          `Stokeslets act on rods alone, and "${loading.balls[0].source}" is a ball. Use condition.drag, or a thick rod.`,
        )
      const widths = elements.map((element) => width || WIDTH * effectiveRadius(element))
      const counts = elements.map((element, k) => Math.ceil(lengthOf(element) / (SPACING * widths[k])))
      // With fewer points than nodes, some motion of a cell would move no fluid.
      const least = elements.map(({ nodes }, k) => Math.max(counts[k], nodes.length - 1))
      const rows = (moments ? 6 : 3) * least.reduce((a, b) => a + b)
      if (rows > MOST_ROWS)
        throw new Error(
          `The rods need ${rows} unknown forces on the fluid, and the limit is ${MOST_ROWS}. Use condition.drag, which suits rods so slender, or fewer cells.`,
        )
      const crowded = elements.find((element, k) => lengthOf(element) < 0.15 * widths[k] * least[k])
      if (crowded)
        throw new Error(
          `The cells of "${crowded.block.source}" are much shorter than the rod is thick, and the fluid cannot tell them apart. Use fewer.`,
        )

      const points = elements.flatMap((element, k) => {
        const rule = Array.from({ length: least[k] }, (_, i) => ({
          xi: [(2 * i + 1) / least[k] - 1],
          weight: 2 / least[k],
        }))
        for (const node of element.nodes) loading.tally.nodes.add(node)
        return stationsOn(discretization, element, rule).map((station) => ({ station, width: widths[k] }))
      })
      addInteraction(loading, { source, isViscous: true, within: resistanceOf(points, viscosity, moments) })
      const spinning = elements.map((element) =>
        spinDrag(
          stationsOn(discretization, element, element.block.interpolation.quadrature),
          viscosity,
          effectiveRadius(element),
        ),
      )
      if (!moments) addInteraction(loading, { source, within: ({ slopes }) => localDrag(spinning, slopes[0]) })
    },
  }
}

/** The forces are W⁻¹ v. The mobility W is that of the predicted shape, which is as accurate as the step itself. */
function resistanceOf(
  points: readonly { station: Station; width: number }[],
  viscosity: number,
  hasMoments: boolean,
): (guess: Guess) => Resistance {
  const [solver, pattern] = [createDirectSolver(), densePattern((hasMoments ? 6 : 3) * points.length)]
  let latest: { readonly guess: Guess; readonly factors: Factorization } | undefined
  return (guess) => {
    const { values, slopes } = guess
    const factors = (): Factorization => {
      if (latest?.guess === guess) return latest.factors
      latest?.factors.release()
      const blobs = points.map(({ station, width }) => ({ place: station.placeAt(values), width }))
      return (latest = { guess, factors: solver.factorize(mobilityOf(blobs, viscosity, pattern)) }).factors
    }
    const velocities = points.flatMap(({ station }) =>
      hasMoments ? [station.translation, station.spinAt(values)] : station.translation,
    )
    return {
      addForces({ velocity: rates }, forces) {
        const solution = Float64Array.from(velocities.flatMap((each) => velocityOf(each, rates)))
        factors().solve(solution)
        velocities.forEach((each, k) => addWork(each, vec3(solution, 3 * k), forces))
      },
      tangentAt: () => [resistanceMatrix(velocities, factors(), slopes[0], values.length)],
    }
  }
}

/** factor · Gᵀ W⁻¹ G */
function resistanceMatrix(
  velocities: readonly Velocity[],
  factors: Factorization,
  factor: number,
  size: number,
): Coupling {
  const unknowns = [...new Set(velocities.flatMap((each) => each.unknowns))]
  const sides = new Map(unknowns.map((unknown) => [unknown, new Float64Array(3 * velocities.length)]))
  velocities.forEach((each, k) =>
    each.unknowns.forEach((unknown, i) => sides.get(unknown)?.set(vec3(each.columns, 3 * i), 3 * k)),
  )
  factors.solveAll?.([...sides.values()])
  const [matrix, forces] = [new Float64Array(unknowns.length ** 2), new Float64Array(size)]
  ;[...sides.values()].forEach((solution, row) => {
    velocities.forEach((each, k) => addWork(each, vec3(solution, 3 * k), forces))
    unknowns.forEach((unknown, column) => (matrix[row * unknowns.length + column] = factor * forces[unknown]))
    forces.fill(0)
  })
  return { unknowns, matrix }
}
