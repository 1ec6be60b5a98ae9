import type { Case } from '../harness/case'
import { adjusted, MEDIUM_ROOF, roof, ROOF_LIMIT_LOAD, type Settings } from '../models'
import { calculix, firstMaximum, nonlinearStep, runCalculix, SYMMETRIES } from '../peers/calculix'
import { panelCards, type Grid } from '../peers/calculix-deck'
import { race, type Race } from '../race'

export const PANEL = { radius: 2540, length: 254, angle: 0.1, thickness: 12.7, young: 3102.75, poisson: 0.3 }
const DEFLECTION = 30.5
/** The quarter's share of the force at λ = 1. */
const FORCE = 250

/** With fewer, the limit load that lies between them is found within 0.5 % only by chance. */
const INCREMENTS = 9
/** So loose that each increment takes two iterations, the fewest that CalculiX allows. */
const TOLERANCE = 10

const deck = (grid: Grid): string[] => [
  ...panelCards(PANEL, grid),
  ...['*BOUNDARY', 'TO, 1, 3', ...SYMMETRIES],
  ...nonlinearStep(TOLERANCE),
  ...['*STATIC, DIRECT', `1, ${INCREMENTS}`],
  ...['*BOUNDARY', `A, 3, 3, ${-DEFLECTION}`],
  ...['*NODE PRINT, NSET=A', 'RF'],
  '*END STEP',
]

const roofCase = (
  work: string,
  repeats: number,
  settings: Settings,
  grid: Grid,
  goals: Pick<Race, 'goal' | 'warmGoal'>,
): Case => ({
  peer: calculix,
  repeats,
  measure: (repeats) =>
    race(repeats, {
      work,
      graph: adjusted(roof(MEDIUM_ROOF), settings),
      untuned: adjusted(roof(MEDIUM_ROOF), { ...settings, anm: {} }),
      read: ({ events }) => [events[0].lambda],
      peer: () => runCalculix(deck(grid), (history) => [firstMaximum(history('A').map(([, , z]) => -z / FORCE))]),
      published: [ROOF_LIMIT_LOAD],
      accuracy: 0.005,
      ...goals,
    }),
})

export const coarseRoof = roofCase(
  'Thick roof, limit load within 0.5 %; CalculiX',
  9,
  { roof: { nAround: 10, nAlong: 4 }, anm: { order: 17, tolerance: 3e-3 } },
  { element: 'S8R', nAround: 4, nAlong: 4 },
  { goal: 1, warmGoal: 20 },
)

export const fineRoof = roofCase(
  'Thick roof, about 39,000 unknowns; CalculiX',
  3,
  { anm: { order: 12, tolerance: 3e-2 } },
  { element: 'S4', nAround: 51, nAlong: 51 },
  { goal: 8 },
)
