import type { Graph } from '../../../src/graph/graph'
import type { Case } from '../harness/case'
import { adjusted, example, type Settings } from '../models'
import { calculix, firstMaximum, nonlinearStep, runCalculix } from '../peers/calculix'
import { brickCards } from '../peers/calculix-deck'
import { race } from '../race'
import { PANEL } from './roof'

/** The example's roof, until just after its first overshoot. */
const DURATION = 0.24
/** The deflection at which the snap is timed, where the roof is fastest. */
const MIDWAY = 20

/** The time of the snap and the largest deflection, by CalculiX on REFERENCE_GRID. */
const CONVERGED = [0.2, 31]

export function deck(nAround: number, nAlong: number, steps: number, tolerance: number): string[] {
  return [
    ...brickCards(PANEL, 1.2e-9, { nAround, nAlong }),
    '*DAMPING, ALPHA=40, BETA=0',
    ...['*BOUNDARY', 'TO, 1, 3', 'FROM, 1, 1', 'START, 2, 2'],
    ...['*AMPLITUDE, NAME=RAMP', '0, 0, 0.25, 3'],
    ...nonlinearStep(tolerance).with(0, `*STEP, NLGEOM, INC=${steps + 1}`),
    ...['*DYNAMIC, DIRECT, ALPHA=0', `${(DURATION / steps).toExponential(12)}, ${DURATION}`],
    ...['*CLOAD, AMPLITUDE=RAMP', 'A, 3, -250'],
    ...['*NODE PRINT, NSET=A', 'U'],
    '*END STEP',
  ]
}

/** When the deflection passes MIDWAY, and the top of the parabola through its first peak after that. */
export function snapOf(times: readonly number[], deflections: readonly number[]): number[] {
  const past = deflections.findIndex((w) => w > MIDWAY)
  const share = (MIDWAY - deflections[past - 1]) / (deflections[past] - deflections[past - 1])
  return [times[past - 1] + share * (times[past] - times[past - 1]), firstMaximum(deflections.slice(past - 1))]
}

export const peerOf = (...settings: Parameters<typeof deck>) =>
  runCalculix(deck(...settings), (history) => {
    const deflections = history('A').map(([, , z]) => -z)
    return snapOf(deflections.map((_, k) => (DURATION * (k + 1)) / settings[2]), deflections)
  })

export const snapping = ({ motion, ...settings }: Settings): Graph =>
  adjusted(example('dynamic-snap', ['anm', 'path', 'curve', 'energy', 'phase']), { ...settings, motion: { ...motion, duration: DURATION } })
