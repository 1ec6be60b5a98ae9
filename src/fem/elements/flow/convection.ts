import { Algebra } from '../../../autodiff/algebra'
import { recipes } from '../../../autodiff/recipe'
import type { Product, Slot, Slots } from '../../../autodiff/tape'
import type { Shape } from '../../../mesh/shapes'
import { TapedTerm } from '../../assembly/taped-term'
import type { Term } from '../../assembly/term'
import { interpolationOf } from '../../interpolation/cell-interpolation'
import type { FlowCells } from './flow-cells'

/**
 * The convective term ∫ ρ W_a (u·∇)u of the Navier–Stokes equations, in the plane or in space.
 *
 * It is written on the reference cell, where u·∇ = c·∇_ξ with c = J⁻¹u, so that all cells share one table of
 * gradients. Galerkin weighting has W = N, and Petrov–Galerkin weighting W = N + τ u·∇N.
 */
const convectionRecipe = recipes((shape: Shape, upwind: boolean) => {
  const { dimension, centre } = shape
  const [tape, interpolation] = [new Algebra(), interpolationOf(shape)]
  const u = interpolation.nodes.map(() => tape.unknown(dimension))
  const tau = upwind ? upwindTime(tape, u[centre]) : tape.zero
  const terms = u.flat().map((): Product[] => [])
  for (const { xi } of interpolation.quadrature) {
    const { values, gradients } = interpolation.evaluate(xi)
    const [[mass], inverse] = [tape.constant(1), tape.constant(dimension ** 2)]
    const c = tape.apply(inverse, tape.blend(values, u))
    const slopes = gradients.map((row) => tape.blend(row, u))
    const convected = tape.times(mass, tape.combine(c, slopes))
    const fluxes = tape.times(tau, c).map((drift) => tape.times(drift, convected))
    terms.forEach((sum, k) => {
      const [a, i] = [Math.floor(k / dimension), k % dimension]
      sum.push([values[a], tape.one, convected[i]])
      fluxes.forEach((flux, r) => sum.push([gradients[r][a], tape.one, flux[i]]))
    })
  }
  return { tape, forces: terms.map((sum) => tape.sum(sum)), symmetric: false }
})

/**
 * From Cadou's thesis (ch. II), with h the spacing of the nodes. The 1 under the root is the thesis's regularisation,
 * in a form free of units.
 *
 *     τ = h² / (4ν (1 + g)),    g = √(1 + Re²),    Re = |u at the centre| h / 2ν
 */
function upwindTime(tape: Algebra, centre: Slots): Slot {
  const [toReynolds, largest] = tape.constant(2)
  const reynolds = tape.times(toReynolds, centre)
  const g = tape.root(tape.total(tape.one, tape.dot(reynolds, reynolds)))
  return tape.dot([largest], [tape.reciprocal(tape.total(tape.one, g))])
}

/** `upwinding` is the kinematic viscosity ν, for Petrov–Galerkin weighting. */
export function convection(cells: FlowCells, density: number, upwinding?: number): Term {
  const { shape, dimension, points, unknowns, lengths, weights, inverses } = cells
  return new TapedTerm(convectionRecipe(shape, upwinding !== undefined), unknowns, (element) => {
    const h = lengths[element] / 2
    const constants = upwinding ? [h / (2 * upwinding), (h * h) / (4 * upwinding)] : []
    for (let point = element * points; point < (element + 1) * points; point++) {
      constants.push(density * weights[point])
      for (let k = 0; k < dimension ** 2; k++) constants.push(inverses[point * dimension ** 2 + k])
    }
    return constants
  })
}
