import { Algebra } from '../../autodiff/algebra'
import { recipes } from '../../autodiff/recipe'
import { TapedTerm } from '../assembly/taped-term'
import { integrationPoints } from '../interpolation/geometry'
import type { Interpolation } from '../interpolation/interpolation'
import type { Condition } from '../model/condition'
import { SOLID } from '../model/physics'
import { distribute, pressureDensity, widthOf, type LoadOptions } from './loads'

/**
 * The term λ p ∫ φ_i (a × b) dξ dη of the residual, where a and b are the tangents of the deformed surface. On the edge of
 * a plane solid b is the width along z, which on a ring is its deformed length.
 */
const pressureRecipe = recipes((interpolation: Interpolation, scaled: boolean, isRing: boolean) => {
  const tape = new Algebra()
  const n = interpolation.dimension + 1
  const u = interpolation.nodes.map(() => tape.unknown(n))
  const points = interpolation.quadrature.map(({ xi, weight }) => ({ ...interpolation.evaluate(xi), weight }))
  const pressure = tape.dot(tape.constant(1), [tape.factors[scaled ? 0 : 1]])
  const pushes = points.map(({ values, gradients }) => {
    const [a, b] = gradients.map((row) => tape.mix([1, tape.constant(n)], [1, tape.blend(row, u)]))
    if (n === 3) return tape.times(pressure, tape.cross(a, b))
    const [width] = tape.mix([1, tape.constant(1)], [isRing ? 2 * Math.PI : 0, tape.blend(values, u)])
    return tape.times(pressure, tape.cross([...a, tape.zero], [tape.zero, tape.zero, width]).slice(0, 2))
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
      discretization.require(SOLID, 'A follower pressure', where)
      const patches = discretization.surfaces(where)
      // It starts as the plain pressure, and is counted as that.
      distribute(discretization, loading.tally, patches, scaled, pressureDensity(discretization, pressure))
      for (const patch of patches) {
        const [{ block, interpolation, elements }, { mesh }] = [patch, discretization]
        const pointsOf = integrationPoints(mesh, interpolation)
        const constantsOf = (nodes: ArrayLike<number>): number[] =>
          pointsOf(nodes).flatMap((point) =>
            block.widthAt ? point.tangents[0].with(2, widthOf(mesh, patch, point, nodes)) : point.tangents.flat(),
          )
        loading.followers.push(
          new TapedTerm(
            pressureRecipe(interpolation, scaled, block.isAxisymmetric ?? false),
            discretization.motionOf(elements.flatMap((element) => Array.from(element))),
            (element) => [pressure, ...constantsOf(elements[element])],
          ),
        )
      }
    },
  }
}
