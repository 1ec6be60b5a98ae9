import { remarkOn, requireSamePath } from '../compare'
import type { Draw } from '../draw'
import { definitionOf, node, typesGiving, type Sketch } from '../sketch'
import { ANM, pathOf } from '../specimen'
import type { Check } from '../trial'

const shortName = (type: string): string => type.split('.')[1]

/** Every solver, one of them with an accelerator, and one with another linear solver. The last two take turns. */
function solversOf(draw: Draw, serial: number): Record<string, Sketch> {
  const types = typesGiving('solver')
  const inTurn = (socket: string): string => typesGiving(socket)[serial % typesGiving(socket).length]
  const taking = (input: string): string => draw.pick(types.filter((type) => input in definitionOf({ type }).inputs))
  const [accelerator, accelerated] = [inTurn('accelerator'), taking('accelerators')]
  const [linear, iterated] = [inTurn('linear'), taking('linear')]
  return {
    ...Object.fromEntries(types.map((type) => [shortName(type), { solver: node(type) }])),
    [`${shortName(accelerated)}-${shortName(accelerator)}`]: {
      accelerator: node(accelerator),
      solver: node(accelerated),
    },
    [`${shortName(iterated)}-${shortName(linear)}`]: {
      linear: node(linear),
      solver: node(iterated, {}, { linear: ['linear'] }),
    },
  }
}

export const solvers: Check = {
  name: 'solvers',
  weight: 1,
  suits: ({ traits }) => !traits.includes('host'),
  async run(generated, trial) {
    const all = solversOf(trial.draw, trial.serial)
    const specimen = await trial.withinTheory(generated)
    const reference = await trial.solve('anm', pathOf(specimen, ANM))
    for (const [name, solver] of Object.entries(all)) {
      requireSamePath(reference, await trial.solve(name, pathOf(specimen, solver)), `anm and ${name}`, specimen.size)
    }
    return remarkOn(reference)
  },
}
