import { pointOf } from '../../mesh/mesh'
import { length3, subtract } from '../../mesh/vec3'
import { rateRecipes, RateTerm } from '../assembly/rate-term'
import type { Condition } from '../model/condition'
import { SOLID } from '../model/physics'

const groundRecipe = rateRecipes(
  (components: number) => components,
  (tape, { v }) => ({ forces: v.map((rate) => tape.product(tape.constant(1)[0], rate)) }),
)

/** Dashpots from each selected node to the ground, along x, y and z. */
export function groundDashpots(source: string, where: string, damping: readonly number[]): Condition {
  if (damping.some((value) => value < 0) || !damping.some(Boolean))
    throw new Error('Give a damping above 0, and none below it.')
  return {
    source,
    where,
    apply(discretization, loading) {
      discretization.require(SOLID, 'A dashpot')
      const instances = discretization.points(where).flatMap((nodes) =>
        nodes.map((node) => {
          const unknowns = [...discretization.motionOf([node])]
          loading.tally.nodes.add(node)
          return { unknowns, constants: unknowns.map((_, k) => damping[k] / nodes.length) }
        }),
      )
      loading.dashpots.push(new RateTerm(groundRecipe(instances[0].unknowns.length), instances))
    },
  }
}

/** The force c (d·ḋ) d / |d|² along the present chord d. */
const axialRecipe = rateRecipes(
  (components: number) => 2 * components,
  (tape, { q, v }, components) => {
    const [drawn, [damping]] = [tape.constant(components), tape.constant(1)]
    const [change, rate] = [q, v].map((both) => tape.mix([1, both.slice(components)], [-1, both.slice(0, components)]))
    const chord = tape.mix([1, drawn], [1, change])
    const force = tape.times(tape.product(damping, tape.quotient(tape.dot(chord, rate), tape.dot(chord, chord))), chord)
    return { forces: [...tape.mix([-1, force]), ...force] }
  },
)

/** A dashpot between two nodes, which turns with them. */
export function axialDashpot(source: string, from: string, to: string, damping: number): Condition {
  return {
    source,
    where: from,
    apply(discretization, loading) {
      discretization.require(SOLID, 'A damper')
      const ends = [from, to].map((where) => {
        const nodes = discretization.points(where).flat()
        if (nodes.length > 1)
          throw new Error(`"${where}" selects ${nodes.length} nodes. Select one, as with near(x, y, z).`)
        loading.tally.nodes.add(nodes[0])
        return nodes[0]
      })
      const chord = subtract(pointOf(discretization.mesh, ends[1]), pointOf(discretization.mesh, ends[0]))
      if (length3(chord) === 0) throw new Error('Both ends are at one place, so the damper has no direction. Move one.')
      const drawn = discretization.componentsOf(chord)
      loading.dashpots.push(
        new RateTerm(axialRecipe(drawn.length), [
          { unknowns: [...discretization.motionOf(ends)], constants: [...drawn, damping] },
        ]),
      )
    },
  }
}
