import { figure, gapBetween, plotOf, readingsOf } from '../compare'
import { rounded } from '../draw'
import { ANM, pathOf, refined, type Specimen } from '../specimen'
import type { Params } from '../sketch'
import { Failure, type Check } from '../trial'

const withElement = (specimen: Specimen, type: string, params: Params = {}): Specimen => {
  const { element } = specimen.nodes
  return {
    ...specimen,
    nodes: { ...specimen.nodes, element: { ...element, type, params: { ...element.params, ...params } } },
  }
}

/** An element on the generated cells against a fine mesh of element.rod, short of the first critical point. */
const againstRod = (name: string, families: readonly string[], params: Params, tolerance: number): Check => ({
  name,
  weight: 1,
  suits: (family) => families.includes(family.name),
  async run(generated, trial) {
    const fine = refined(withElement(generated, 'element.rod'), 8)
    const { path, events } = await trial.solve('reach', pathOf(refined(withElement(generated, 'element.rod'), 2), ANM))
    const goal = { target: rounded(events.length > 0 ? events[0].lambda / 2 : path.lambda.at(-1)!) }
    const runs = [
      await trial.solve('rod', pathOf({ ...fine, goal }, ANM)),
      await trial.solve(name, pathOf({ ...withElement(generated, `element.${name}`, params), goal }, ANM)),
    ]
    const [a, b] = runs.map((run) => plotOf(runs[0], 1e-6 * generated.size)(readingsOf(run).at(-1)!))
    if (gapBetween(a, b) > tolerance) throw new Failure('it differs from element.rod', `by ${figure(gapBetween(a, b))}`)
    return undefined
  },
})

export const smoothRods: readonly Check[] = [
  againstRod('chebyshev-rod', ['cantilever', 'portal', 'ring', 'arch', 'narrow-beam'], { degree: 8 }, 1e-3),
  // A clothoid does not stretch or shear, which these slender rods do a little.
  againstRod('clothoid', ['cantilever', 'portal', 'ring'], {}, 0.03),
]
