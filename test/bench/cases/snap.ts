import type { Graph } from '../../../src/graph/graph'
import type { Case } from '../harness/case'
import { adjusted, example } from '../models'
import { calculix, firstMaximum, nonlinearStep, runCalculix } from '../peers/calculix'
import { brickCards } from '../peers/calculix-deck'
import { race } from '../race'
import { PANEL } from './roof'

/** The example's roof, until just after its first overshoot. */
const DURATION = 0.24
/** The deflection at which the snap is timed, where the roof is fastest. */
const MIDWAY = 20

/** The time of the snap and the largest deflection, by CalculiX with 8 × 8 cells and 960 steps. */
const CONVERGED = [0.2014, 32.11]

const [OUR_STEPS, THEIR_STEPS] = [170, 110]
/** So loose that each increment takes two iterations, the fewest that CalculiX allows. */
const TOLERANCE = 10

const DECK = [
  ...brickCards(PANEL, 1.2e-9, { nAround: 2, nAlong: 1 }),
  '*DAMPING, ALPHA=40, BETA=0',
  ...['*BOUNDARY', 'TO, 1, 3', 'FROM, 1, 1', 'START, 2, 2'],
  ...['*AMPLITUDE, NAME=RAMP', '0, 0, 0.25, 3'],
  ...nonlinearStep(TOLERANCE).with(0, `*STEP, NLGEOM, INC=${THEIR_STEPS + 1}`),
  ...['*DYNAMIC, DIRECT, ALPHA=0', `${(DURATION / THEIR_STEPS).toExponential(12)}, ${DURATION}`],
  ...['*CLOAD, AMPLITUDE=RAMP', 'A, 3, -250'],
  ...['*NODE PRINT, NSET=A', 'U'],
  '*END STEP',
]

/** When the deflection passes MIDWAY, and the top of the parabola through its first peak after that. */
function snapOf(times: readonly number[], deflections: readonly number[]): number[] {
  const past = deflections.findIndex((w) => w > MIDWAY)
  const share = (MIDWAY - deflections[past - 1]) / (deflections[past] - deflections[past - 1])
  return [times[past - 1] + share * (times[past] - times[past - 1]), firstMaximum(deflections.slice(past - 1))]
}

function snapping(): Graph {
  const graph = adjusted(example('dynamic-snap', ['anm', 'path', 'curve', 'energy', 'phase']), {
    roof: { nAround: 4, nAlong: 3 },
    newton: { tolerance: 1e-2 },
    motion: { duration: DURATION, step: DURATION / OUR_STEPS },
  })
  return {
    ...graph,
    nodes: [...graph.nodes, { id: 'trapezoidal', type: 'integrator.generalized-alpha', params: { radius: 1 } }],
    connections: [...graph.connections, { from: 'trapezoidal.integrator', to: 'motion.integrators' }],
  }
}

export const snap: Case = {
  peer: calculix,
  repeats: 9,
  measure: (repeats) =>
    race(repeats, {
      work: 'The roof’s dynamic snap within 1 %; CalculiX',
      graph: snapping(),
      read: ({ path: { time = [], probes } }) => snapOf(time, probes.w),
      peer: () =>
        runCalculix(DECK, (history) => {
          const deflections = history('A').map(([, , z]) => -z)
          return snapOf(
            deflections.map((_, k) => (DURATION * (k + 1)) / THEIR_STEPS),
            deflections,
          )
        }),
      published: CONVERGED,
      accuracy: 0.01,
      goal: 5,
      byProcessor: true,
    }),
}
