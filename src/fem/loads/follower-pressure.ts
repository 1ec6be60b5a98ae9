import { Algebra } from '../../autodiff/algebra'
import { recipes } from '../../autodiff/recipe'
import { TapedTerm } from '../assembly/taped-term'
import { displacement } from '../dofs/fields'
import { combinePoints } from '../interpolation/geometry'
import type { Interpolation } from '../interpolation/interpolation'
import type { Condition } from '../model/condition'
import { SOLID } from '../model/physics'
import { distribute, pressureDensity, type LoadOptions } from './loads'

/** The term λ p ∫ φ_i (a × b) dξ dη of the residual, where a and b are the tangents of the deformed surface. */
const pressureRecipe = recipes((interpolation: Interpolation, scaled: boolean) => {
  const tape = new Algebra()
  const u = interpolation.nodes.map(() => tape.unknown(3))
  const points = interpolation.quadrature.map(({ xi, weight }) => ({ ...interpolation.evaluate(xi), weight }))
  const pressure = tape.dot(tape.constant(1), [tape.factors[scaled ? 0 : 1]])
  const pushes = points.map(({ gradients }) => {
    const [a, b] = gradients.map((row) => tape.mix([1, tape.constant(3)], [1, tape.blend(row, u)]))
    return tape.times(pressure, tape.cross(a, b))
  })
  const shares = u.map((_, i) => points.map(({ values, weight }) => weight * values[i]))
  return { tape, forces: shares.flatMap((row) => tape.blend(row, pushes)), symmetric: false }
})

/** Against the normal of the deformed surface, on its deformed area. */
export function followerPressure({ source, where, scaled }: LoadOptions, pressure: number): Condition {
  return {
    source,
    where,
    apply(discretization, loading) {
      discretization.require(SOLID, 'A follower pressure')
      const patches = discretization.surfaces(where)
      // It starts as the plain pressure, and is counted as that.
      distribute(discretization, loading.tally, patches, scaled, pressureDensity(pressure))
      for (const { interpolation, elements } of patches) {
        const rows = interpolation.quadrature.flatMap(({ xi }) => interpolation.evaluate(xi).gradients)
        const nodes = elements.flatMap((element) => Array.from(element))
        loading.followers.push(
          new TapedTerm(
            pressureRecipe(interpolation, scaled),
            discretization.dofs.add([displacement], nodes),
            (element) => [
              pressure,
              ...rows.flatMap((row) => combinePoints(discretization.mesh, elements[element], row)),
            ],
          ),
        )
      }
    },
  }
}
