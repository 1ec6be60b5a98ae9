import { figure, gapBetween, plotOf, readingsOf } from '../compare'
import { rounded } from '../draw'
import { ANM, pathOf, refined, type Specimen } from '../specimen'
import { Failure, type Check } from '../trial'

/** The theories themselves differ by about 1 %, through transverse shear and DKT's moderate rotations. */
const TOLERANCE = 0.03
/** The slowest element converges with the square of the cell size. This allows for a singular load or corner. */
const LEAST_GAIN = 2

/** Refines two elements until they agree. On the last mesh they may also still be closing in at their proper rate. */
export const elements: Check = {
  name: 'elements',
  weight: 1,
  suits: ({ traits }) => traits.includes('twin'),
  async run(generated, trial) {
    const pair = [generated, generated.twin!]
    // At a given load, the state near a critical point is too sensitive to compare.
    const reaches: number[] = []
    for (const specimen of pair) {
      const { path, events } = await trial.solve('anm', pathOf(await trial.withinTheory(refined(specimen, 2)), ANM))
      reaches.push(events.length > 0 ? events[0].lambda / 2 : path.lambda.at(-1)!)
    }
    const goal = { target: rounded(Math.min(...reaches)) }
    const gaps: number[] = []
    for (const factor of [2, 4, 8]) {
      const solve = (name: string, specimen: Specimen) =>
        trial.solve(name, pathOf({ ...refined(specimen, factor), goal }, ANM))
      const runs = [await solve('first', pair[0]), await solve('second', pair[1])]
      const [a, b] = runs.map((run) => plotOf(runs[0], 1e-6 * generated.size)(readingsOf(run).at(-1)!))
      gaps.push(gapBetween(a, b))
      if (gaps.at(-1)! <= TOLERANCE) return undefined
    }
    if (gaps[2] <= 3 * TOLERANCE && LEAST_GAIN * gaps[2] <= gaps[1]) return 'still converging on the finest mesh'
    throw new Failure('the elements do not converge to one answer', `the gaps are ${gaps.map(figure).join(', ')}`)
  },
}
