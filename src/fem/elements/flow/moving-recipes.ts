import { Algebra } from '../../../autodiff/algebra'
import { recipes } from '../../../autodiff/recipe'
import type { Product, Slot, Slots } from '../../../autodiff/tape'
import type { Shape } from '../../../mesh/shapes'
import { rateRecipes } from '../../assembly/rate-term'
import { interpolationOf } from '../../interpolation/cell-interpolation'

/*
 * The Navier–Stokes equations on a plane cell that moves by d, after chapter V of Cadou's thesis (1997). All integrals
 * are on the reference cell. With A the cofactors of ∂x/∂ξ and J its determinant,
 *
 *     J ∇v = G = (∂v/∂ξ) A,    dΩ = J dξ
 *
 * so 1 / J in the viscous term is all that is not a polynomial. The unknowns are v at each node, then d, and then the
 * pressure. The constants start with ρ and the drawn offset of each node from the centre.
 *
 * In a `wetted` cell they go on with 1 for each node on a moving wall, and 0 for the others. The momentum of such a node
 * belongs to the wall's own equation, which is that of its d.
 */

/** One integration point of the moved cell. */
interface Point {
  readonly values: readonly number[]
  readonly gradients: readonly (readonly number[])[]
  readonly weight: number
  /** By direction of ξ. */
  readonly cofactors: readonly Slots[]
  readonly jacobian: Slot
}

/** Integrals against the shape function of each node. */
class Integrals {
  private readonly sums: Product[][]

  constructor(
    private readonly tape: Algebra,
    nodes: number,
  ) {
    this.sums = Array.from({ length: 2 * nodes }, () => [])
  }

  /** ∫ N source dξ */
  addSource({ values, weight }: Point, source: Slots): void {
    this.sums.forEach((sum, k) => sum.push([weight * values[k >> 1], this.tape.one, source[k % 2]]))
  }

  /** ∫ stress ∇N dΩ, for a stress that is given row by row. */
  addStress({ gradients, weight, cofactors }: Point, stress: readonly Slots[]): void {
    cofactors.forEach((area, r) => {
      const traction = stress.map((row) => this.tape.dot(row, area))
      this.sums.forEach((sum, k) => sum.push([weight * gradients[r][k >> 1], this.tape.one, traction[k % 2]]))
    })
  }

  get totals(): Slots {
    return this.sums.map((sum) => this.tape.sum(sum))
  }
}

const pairs = (slots: Slots): Slots[] =>
  Array.from({ length: slots.length / 2 }, (_, a) => slots.slice(2 * a, 2 * a + 2))

function pointsOf(tape: Algebra, shape: Shape, places: readonly Slots[]): Point[] {
  const interpolation = interpolationOf(shape)
  return interpolation.quadrature.map(({ xi, weight }) => {
    const { values, gradients } = interpolation.evaluate(xi)
    const [a, b] = gradients.map((row) => tape.blend(row, places))
    const minus = (slot: Slot): Slot => tape.product(tape.one, slot, -1)
    const cofactors = [
      [b[1], minus(b[0])],
      [minus(a[1]), a[0]],
    ]
    return { values, gradients, weight, cofactors, jacobian: tape.dot(a, cofactors[0]) }
  })
}

/** What all recipes start with. `route` gives the forces on v and d from the momentum, and from what a wall feels besides. */
function movedCell(
  tape: Algebra,
  shape: Shape,
  isWetted: boolean,
  d: Slots,
): { density: Slot; drawn: Slots[]; places: Slots[]; points: Point[]; route(momentum: Slots, besides?: Slots): Slots } {
  const [[density], drawn, onWall] = [
    tape.constant(1),
    tape.constant(d.length),
    isWetted ? tape.constant(shape.size) : [],
  ]
  const places = pairs(tape.mix([1, drawn], [1, d]))
  const route = (momentum: Slots, besides: Slots = momentum.map(() => tape.zero)): Slots => {
    const taken = (slots: Slots): Slots => slots.map((slot, k) => tape.product(onWall.at(k >> 1) ?? tape.zero, slot))
    return [...tape.mix([1, momentum], [-1, taken(momentum)]), ...taken(tape.mix([1, momentum], [1, besides]))]
  }
  return { density, drawn: pairs(drawn), places, points: pointsOf(tape, shape, places), route }
}

/** G, row by row. */
function gradientOf(tape: Algebra, { gradients, cofactors }: Point, v: readonly Slots[]): Slots[] {
  const slopes = gradients.map((row) => tape.blend(row, v))
  return [0, 1].map((i) => tape.combine([slopes[0][i], slopes[1][i]], cofactors))
}

/**
 * The steady equations. The further constants are μ, and 1 over the cell's length. The pressure is linear in x and y as they
 * are now, so that a hydrostatic one stays exact.
 *
 * Viscosity has the form μ ∇v, which suits an outlet. The true stress adds μ (∇vᵀ − 1 ∇·v). That integrates to a term on the
 * boundary alone, so only a wall that moves needs it.
 */
export const flowRecipe = recipes((shape: Shape, isWetted: boolean) => {
  const tape = new Algebra()
  const [v, d, pressures] = [pairs(tape.unknown(2 * shape.size)), tape.unknown(2 * shape.size), tape.unknown(3)]
  const { density, places, points, route } = movedCell(tape, shape, isWetted, d)
  const [viscosity, perLength] = tape.constant(2)
  const [momentum, besides] = [0, 1].map(() => new Integrals(tape, shape.size))
  const continuity = pressures.map((): Product[] => [])
  for (const point of points) {
    const G = gradientOf(tape, point, v)
    const offset = tape.mix([1, tape.blend(point.values, places)], [-1, places[shape.centre]])
    const modes = [tape.one, ...tape.times(perLength, offset)]
    const [p, divergence] = [tape.dot(modes, pressures), tape.total(G[0][0], G[1][1])]
    const viscous = G.map((row) => tape.times(tape.quotient(viscosity, point.jacobian), row))
    const [[xx, xy], [yx, yy]] = viscous
    momentum.addSource(point, tape.times(density, tape.apply(G.flat(), tape.blend(point.values, v))))
    momentum.addStress(point, [
      tape.mix([1, viscous[0]], [-1, [p, tape.zero]]),
      tape.mix([1, viscous[1]], [-1, [tape.zero, p]]),
    ])
    besides.addStress(point, [
      [tape.product(tape.one, yy, -1), yx],
      [xy, tape.product(tape.one, xx, -1)],
    ])
    modes.forEach((mode, m) => continuity[m].push([-point.weight, mode, divergence]))
  }
  const forces = [...route(momentum.totals, besides.totals), ...continuity.map((sum) => tape.sum(sum))]
  return { tape, forces, symmetric: false }
})

/** ρ (v̇ − ∇v ḋ), where v̇ is the rate at a point that moves with the mesh. */
export const inertiaRecipe = rateRecipes(
  (shape: Shape, _: boolean) => 4 * shape.size,
  (tape, { q, v: rates }, shape, isWetted) => {
    const half = 2 * shape.size
    const [v, acceleration, drift] = [q.slice(0, half), rates.slice(0, half), rates.slice(half)].map(pairs)
    const { density, points, route } = movedCell(tape, shape, isWetted, q.slice(half))
    const momentum = new Integrals(tape, shape.size)
    for (const point of points) {
      const own = tape.times(point.jacobian, tape.blend(point.values, acceleration))
      const carried = tape.apply(gradientOf(tape, point, v).flat(), tape.blend(point.values, drift))
      momentum.addSource(point, tape.times(density, tape.mix([1, own], [-1, carried])))
    }
    return { forces: route(momentum.totals) }
  },
)

/** The weight of the fluid that a cell has gained. The further constants are the gravity that λ multiplies, and the constant one. */
export const weightRecipe = recipes((shape: Shape, isWetted: boolean) => {
  const tape = new Algebra()
  const [, d] = [tape.unknown(2 * shape.size), tape.unknown(2 * shape.size)]
  const { density, drawn, points, route } = movedCell(tape, shape, isWetted, d)
  const gravity = tape.times(density, tape.combine(tape.factors, [tape.constant(2), tape.constant(2)]))
  const momentum = new Integrals(tape, shape.size)
  pointsOf(tape, shape, drawn).forEach(({ jacobian }, k) =>
    momentum.addSource(points[k], tape.times(tape.mix([1, [jacobian]], [-1, [points[k].jacobian]])[0], gravity)),
  )
  return { tape, forces: route(momentum.totals), symmetric: false }
})
