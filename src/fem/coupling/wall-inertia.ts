import { lowerTriangle } from '../../autodiff/algebra'
import { rateRecipes, RateTerm } from '../assembly/rate-term'
import type { Instance } from '../assembly/taped-term'
import type { DofHandler } from '../dofs/dof-handler'
import { displacement, velocity } from '../dofs/fields'
import { nodesOfElement, type ElementBlock } from '../elements/part'

/*
 * A wall has a velocity v of its own, which it shares with the fluid, so its equations are of first order too:
 *
 *     for d:  M v̇ + C ḋ + R(d) + the fluid's momentum = 0        for v:  μ (v − ḋ) = 0
 *
 * The viscosity μ only makes the second one a force.
 */

/** The unknowns are one d and its v. The constants are M, C and μ. */
export const coordinateRecipe = rateRecipes(
  () => 2,
  (tape, { v: [drift, acceleration] }) => {
    const [mass, damping, viscosity] = tape.constant(3)
    return { forces: [tape.dot([mass, damping], [acceleration, drift]), tape.product(viscosity, drift, -1)] }
  },
)

/** M v̇ along one axis, for an element of so many nodes. */
const massRecipe = rateRecipes(
  (nodes: number) => 2 * nodes,
  (tape, { v }, nodes) => ({
    forces: [...tape.apply(tape.symmetricConstant(nodes), v.slice(nodes)), ...v.slice(nodes).map(() => tape.zero)],
  }),
)

export function solidInertia(block: ElementBlock, dofs: DofHandler): RateTerm {
  const [size, instances] = [block.interpolation.nodes.length, new Array<Instance>()]
  block.inertia().eachMatrix((element, matrix) => {
    const nodes = [...nodesOfElement(block, element)]
    const masses = lowerTriangle(
      nodes.flatMap((_, a) => nodes.map((_, b) => matrix[4 * size * a + 2 * b])),
      size,
    )
    for (const c of [0, 1])
      instances.push({
        unknowns: [displacement, velocity].flatMap((field) => nodes.map((node) => dofs.find(field, node, c))),
        constants: masses,
      })
  })
  return new RateTerm(massRecipe(size), instances)
}
