import type { Case } from '../harness/case'
import { adjusted, example, UNWATCHED } from '../models'
import { calculix, nonlinearStep, runCalculix, SYMMETRIES, type History } from '../peers/calculix'
import { panelCards } from '../peers/calculix-deck'
import { race } from '../race'

const PANEL = { radius: 4.953, length: 5.175, angle: Math.PI / 2, thickness: 0.094, young: 10.5e6, poisson: 0.3125 }

/** At full load, from Sze, Liu and Lo (2004). */
const PUBLISHED = { wA: 2.768, uB: 4.551, uC: 3.269 }

const SETTINGS = { mesh: { nAround: 6, nAlong: 4 }, anm: { order: 12, tolerance: 1e-2 }, path: UNWATCHED }

const DECK = [
  ...panelCards(PANEL, { element: 'S8R', nAround: 19, nAlong: 4 }),
  ...['*BOUNDARY', 'TO, 3, 3', 'TO, 5, 5', ...SYMMETRIES],
  ...nonlinearStep(5),
  ...['*STATIC', '0.03, 1, 1e-6, 1'],
  ...['*CLOAD', 'A, 3, 10000'],
  ...['A', 'B', 'C'].flatMap((set) => [`*NODE PRINT, NSET=${set}`, 'U']),
  '*END STEP',
]

function displacements(history: History): number[] {
  const [a, b, c] = ['A', 'B', 'C'].map((set) => history(set).at(-1)!)
  return [a[2], -b[0], -c[0]]
}

export const cylinder: Case = {
  peer: calculix,
  repeats: 5,
  measure: (repeats) =>
    race(repeats, {
      work: 'Pulled-out cylinder within 1.5 %; CalculiX',
      graph: adjusted(example('pullout-cylinder'), SETTINGS),
      untuned: adjusted(example('pullout-cylinder'), { ...SETTINGS, anm: {} }),
      read: ({ path }) => Object.keys(PUBLISHED).map((name) => path.probes[name].at(-1)!),
      peer: () => runCalculix(DECK, displacements),
      published: Object.values(PUBLISHED),
      accuracy: 0.015,
      goal: 5,
    }),
}
