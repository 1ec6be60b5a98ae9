import { figure, listOf } from '../compare'
import { rounded } from '../draw'
import { node, typesGiving } from '../sketch'
import { bucklingOf, pathOf, refined, type Specimen } from '../specimen'
import { Failure, type Check, type Trial } from '../trial'

/** The families keep the effect of the deflection before buckling to about 3 %. */
const TOLERANCE = 0.05
/** A coarse mesh may be far too stiff, but it has no reason to be much too soft. */
const SOFTEST = 0.8

async function bucklingLoad(name: string, specimen: Specimen, trial: Trial): Promise<number> {
  const [mode] = (await trial.solve(name, bucklingOf(specimen))).modes
  if (mode && 'lambda' in mode) return mode.lambda
  throw new Failure('nothing buckles', name)
}

export const buckling: Check = {
  name: 'buckling',
  weight: 6,
  suits: ({ traits }) => traits.includes('buckles'),
  async run(specimen, trial) {
    const solver = { solver: node(trial.draw.pick(typesGiving('solver'))) }
    const linear = await bucklingLoad('buckling', specimen, trial)
    // The facets of a curved mesh are a slight imperfection, which may turn the bifurcation into a limit point. Load
    // control ends the path there.
    const goal = { target: rounded((1 + 2 * TOLERANCE) * linear), control: 'load' }
    const { events } = await trial.solve('path', pathOf({ ...specimen, goal }, solver))
    if (Math.abs(events[0]?.lambda / linear - 1) <= TOLERANCE) return `at a ${events[0].kind} point`
    throw new Failure('linear buckling misses the path', `it gives ${figure(linear)}, and the path ${listOf(events)}`)
  },
}

export const spuriousModes: Check = {
  name: 'spurious-modes',
  weight: 3,
  suits: buckling.suits,
  async run(specimen, trial) {
    const coarse = await bucklingLoad('coarse', specimen, trial)
    const fine = await bucklingLoad('fine', refined(specimen, 3), trial)
    if (coarse >= SOFTEST * fine) return undefined
    throw new Failure('a coarse mesh buckles early', `at ${figure(coarse)}, and a finer one at ${figure(fine)}`)
  },
}
