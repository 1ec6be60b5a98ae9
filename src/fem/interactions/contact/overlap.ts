import { pointOn, type Segment } from '../../../mesh/segments'
import { add, dot3, length3, subtract, times, type Vec3 } from '../../../mesh/vec3'
import type { Values } from '../../assembly/term'
import { gaussRule } from '../../interpolation/interpolation'
import { endsOf, type Pair } from './bodies'

/*
 * Two points of the cores, at the distance d, have the energy k gᵐ while the depth g = (R² − d²) / 2R is positive. R is the
 * sum of the radii. That energy is integrated along each edge, so it does not matter how edges lie or where they end:
 * rods slide without bumps, and parallel ones need no nearest point. The integrand and its gradient vanish where the
 * depth does, so forces and stiffness are integrals over the same samples.
 *
 * For the modulus E and a small depth δ, crossed rods and a ball on a plane press with E δ², and a rod of radius r on a
 * plane with E δ² / r per length.
 */

/** One point of the quadrature. */
export interface Sample {
  /** Its shares of the way along the two bodies. */
  readonly s: number
  readonly t: number
  /** From the other core to the moving one. */
  readonly offset: Vec3
  readonly depth: number
  readonly energy: number
  /** The first and second derivatives of that by the depth. */
  readonly force: number
  readonly stiffness: number
  /** The share of the moving body that it stands for. */
  readonly share: number
}

type Interval = readonly [number, number]
type Rule = readonly (readonly [place: number, weight: number])[]

const ruleOf = (points: readonly (readonly [number, number])[]): Rule => points.map(([x, w]) => [(1 + x) / 2, w / 2])

const GAUSS = ruleOf(gaussRule(1, 3).map(({ xi, weight }) => [xi[0], weight]))

/** Six Gauss points, drawn towards the ends by x = (3η − η³) / 2, since the outer integrand has square roots there. */
const GRADED = ruleOf(
  [
    [0.2386191860831969, 0.467913934572691],
    [0.6612093864662645, 0.3607615730481386],
    [0.932469514203152, 0.1713244923791704],
  ].flatMap(([eta, w]) => [-eta, eta].map((x) => [(3 * x - x ** 3) / 2, 1.5 * w * (1 - x * x)] as const)),
)

/** The moving body's core, seen from the other's. A fixed core is then the origin. */
export function relative([a, b]: Pair, at: Values): [Segment, Segment] {
  const [own, other] = [endsOf(a, at), endsOf(b, at)]
  const { core } = b
  if (!core) return [own, other]
  return [
    [core.across(subtract(own[0], core.point)), core.across(subtract(own[1], core.point))],
    [ORIGIN, ORIGIN],
  ]
}

const ORIGIN: Vec3 = [0, 0, 0]

export function overlapOf(pair: Pair, at: Values, modulus: number): Sample[] {
  const [[a, b], [x, y], samples] = [pair, relative(pair, at), new Array<Sample>()]
  const reach = a.radius + b.radius
  const include = (s: number, t: number, share: number, scale: number, power: number): void => {
    const offset = subtract(pointOn(x, s), pointOn(y, t))
    const depth = (reach * reach - dot3(offset, offset)) / (2 * reach)
    if (!(depth > 0)) return
    const base = scale * share * (power === 2 ? 1 : depth)
    const [energy, force, stiffness] = [base * depth * depth, power * base * depth, power * (power - 1) * base]
    samples.push({ s, t, offset, depth, energy, force, stiffness, share })
  }
  const [start, along] = [subtract(x[0], y[0]), subtract(x[1], x[0])]

  if (b.nodes.length < 2) {
    const scale = (modulus * a.length) / (3 * a.radius)
    if (a.nodes.length < 2) include(0, 0, 1, scale, 3)
    else integrate(GAUSS, within(start, along, reach), (s, share) => include(s, 0, share, scale, 3))
    return samples
  }

  const other = subtract(y[1], y[0])
  const across = (v: Vec3): Vec3 => subtract(v, times(other, dot3(v, other) / dot3(other, other)))
  const near = within(across(start), across(along), reach)
  if (!near) return samples
  // The inner interval has a corner wherever it meets an end of the other edge.
  const corners = y.flatMap((end) => within(subtract(x[0], end), along, reach) ?? [])
  const cuts = [near[0], ...corners.filter((s) => s > near[0] && s < near[1]).sort((p, q) => p - q), near[1]]
  const scale = (modulus * a.length * b.length) / (2 * Math.PI * reach)
  for (let k = 1; k < cuts.length; k++)
    integrate(GRADED, [cuts[k - 1], cuts[k]], (s, share) => {
      const inner = within(add(start, times(along, s)), times(other, -1), reach)
      if (inner)
        integrate(GAUSS, inner, (t, part) =>
          include(s, t, (share * part) / (inner[1] - inner[0]), scale * (inner[1] - inner[0]), 2),
        )
    })
  return samples
}

function integrate(rule: Rule, interval: Interval | undefined, visit: (place: number, weight: number) => void): void {
  if (!interval) return
  const width = interval[1] - interval[0]
  for (const [place, weight] of rule) visit(interval[0] + place * width, weight * width)
}

/** The s in 0..1 for which |start + s along| < reach. */
function within(start: Vec3, along: Vec3, reach: number): Interval | undefined {
  const length = length3(along)
  if (length < 1e-9 * reach) return length3(start) < reach ? [0, 1] : undefined
  const middle = -dot3(start, along) / length ** 2
  const nearest = add(start, times(along, middle))
  const half = Math.sqrt(reach * reach - dot3(nearest, nearest)) / length
  const [from, to] = [Math.max(0, middle - half), Math.min(1, middle + half)]
  return from < to ? [from, to] : undefined
}
