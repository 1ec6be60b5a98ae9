/** Conditions on x, y and z that hold on a piece of a body, written with as few digits as its size allows. */
import { AXES, type Vec3 } from '../../mesh/vec3'

/** Shares of the mesh's size. A selection forgives ten times the first, and no cell is as small as the second. */
const [ROUNDING, MARGIN] = [1e-7, 1e-5]

/** A plane or a cylinder. */
export interface Locus {
  readonly text: string
  /** The coordinate that it gives in terms of the others, if any. */
  readonly axis?: number
  /** Whether the body lies on both sides. A finer mesh may then have nodes on it where this one has none. */
  readonly cuts: boolean
}

/** The points of the whole body, and the diagonal of their box. */
export interface Body {
  readonly points: readonly Vec3[]
  readonly size: number
}

/** The number from `low` to `high` that has the fewest digits. */
export function simplestBetween(low: number, high: number): number {
  if (low <= 0 && high >= 0) return 0
  for (let digits = 1; digits < 17; digits++) {
    const rounded = Number(((low + high) / 2).toPrecision(digits))
    if (rounded >= low && rounded <= high) return rounded
  }
  return low
}

export const rounded = (value: number, size: number): number =>
  simplestBetween(value - ROUNDING * size, value + ROUNDING * size)

const greatest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), -Infinity)
const least = (values: readonly number[]): number => values.reduce((a, b) => Math.min(a, b), Infinity)
const inner = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, x, i) => sum + x * b[i], 0)

/** `values` as the sum of `columns` times factors, plus a constant. Nothing if that misses any by more than `slack`. */
function affineFit(values: number[], columns: number[][], slack: number): number[] | undefined {
  const fromFirst = (list: number[]): number[] => list.map((x) => x - list[0])
  const [f, a, b] = [values, ...columns].map(fromFirst)
  let factors: number[] = []
  if (columns.length === 1) factors = [inner(a, f) / inner(a, a)]
  if (columns.length === 2) {
    const [aa, ab, bb, af, bf] = [inner(a, a), inner(a, b), inner(b, b), inner(a, f), inner(b, f)]
    factors = [bb * af - ab * bf, aa * bf - ab * af].map((x) => x / (aa * bb - ab * ab))
  }
  const fits = f.every(
    (x, i) => Math.abs(x - (a?.[i] ?? 0) * (factors[0] ?? 0) - (b?.[i] ?? 0) * (factors[1] ?? 0)) <= slack,
  )
  return fits ? factors : undefined
}

/** Such as `2*x - y + 3`. A term without a name is a constant. */
function sumText(terms: readonly (readonly [factor: number, name?: string])[]): string {
  const texts = terms
    .filter(([factor]) => factor !== 0)
    .map(([factor, name]) => (name ? `${factor}*${name}`.replace(/^(-?)1\*/, '$1') : String(factor)))
  return texts.join(' + ').replaceAll('+ -', '- ') || '0'
}

/** Whether the body has points below and above the surface on which `offset` is zero. */
function sidesOf({ points }: Body, offset: (point: Vec3) => number, slack: number): boolean[] {
  return [-1, 1].map((sign) => points.some((point) => sign * offset(point) > slack))
}

/** The planes that hold all `points`, those across an axis first: one for a flat face, and two for a straight edge. */
export function planesThrough(points: readonly Vec3[], body: Body, oblique: boolean): Locus[] {
  const { size } = body
  const columns = AXES.map((_, axis) => points.map((point) => point[axis]))
  const free: number[] = []
  const planes: Locus[] = []
  for (const axis of AXES.keys()) {
    const fit = (axes: number[]): number[] | undefined =>
      affineFit(
        columns[axis],
        axes.map((k) => columns[k]),
        5 * ROUNDING * size,
      )
    const factors = fit([]) ?? (oblique ? fit(free) : undefined)
    if (!factors) {
      free.push(axis)
      continue
    }
    const slopes = factors.map((factor, k) => [rounded(factor, 0.1), free[k]] as const)
    const height = (point: Vec3): number => slopes.reduce((rest, [slope, k]) => rest - slope * point[k], point[axis])
    const level = rounded(height(points[0]), size)
    const text = `${AXES[axis]} == ${sumText([...slopes.map(([slope, k]) => [slope, AXES[k]] as const), [level]])}`
    const plane = { text, axis, cuts: sidesOf(body, (point) => height(point) - level, MARGIN * size).every(Boolean) }
    if (slopes.length === 0) planes.unshift(plane)
    else planes.push(plane)
  }
  return planes
}

/**
 * The cylinders along an axis that hold all `points`. `between` are further points of the cells, which follow a circle
 * only roughly. Refining puts nodes there, so the condition has that much room. Without them, it is an equation.
 */
export function cylindersThrough(points: readonly Vec3[], between: readonly Vec3[], body: Body): Locus[] {
  const { size } = body
  return [2, 1, 0].flatMap((along): Locus[] => {
    const across = [0, 1, 2].filter((axis) => axis !== along)
    const [a, b] = across.map((axis) => points.map((point) => point[axis] - points[0][axis]))
    // Any three points lie on a circle, and so do the corners of a rectangle.
    if (new Set(a.map((x, i) => [x, b[i]].map((c) => Math.round(c / size / MARGIN)).join())).size < 5) return []
    const squares = a.map((x, i) => x * x + b[i] * b[i])
    const fit = affineFit(squares, [a, b], ROUNDING * size * size)
    if (!fit) return []
    const centre = across.map((axis, k) => rounded(points[0][axis] + fit[k] / 2, size))
    const radiusAt = (point: Vec3): number => Math.hypot(...across.map((axis, k) => point[axis] - centre[k]))
    const radius = rounded(radiusAt(points[0]), size)
    const offset = (point: Vec3): number => radiusAt(point) - radius
    const miss = greatest([MARGIN * size, ...between.map((point) => Math.abs(offset(point)))])
    const room = simplestBetween(1.5 * miss, 3 * miss)
    const [inside, outside] = sidesOf(body, offset, room)
    const distance = `hypot(${across.map((axis, k) => sumText([[1, AXES[axis]], [-centre[k]]])).join(', ')})`
    let text = `abs(${distance} - ${radius}) <= ${room}`
    if (!outside) text = `${distance} >= ${rounded(radius - room, size)}`
    if (!inside) text = `${distance} <= ${rounded(radius + room, size)}`
    return [{ text: between.length > 0 ? text : `${distance} == ${radius}`, cuts: inside && outside }]
  })
}

/** The two sides of the box around `points` on each of `axes`. */
export function boundsAround(points: readonly Vec3[], axes: readonly number[], { size }: Body): string[] {
  return axes.flatMap((axis) => {
    const values = points.map((point) => point[axis])
    const [low, high] = [least(values), greatest(values)]
    return [
      `${AXES[axis]} >= ${simplestBetween(low - MARGIN * size, low + ROUNDING * size)}`,
      `${AXES[axis]} <= ${simplestBetween(high - ROUNDING * size, high + MARGIN * size)}`,
    ]
  })
}
