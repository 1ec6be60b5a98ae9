import { spectrumOf } from '../../../src/plot/spectrum'
import { extremesOf, indexAt, type Values } from '../../../src/plot/time-series'
import type { Case } from '../harness/case'
import { adjusted, example } from '../models'
import { freefem, solveWake } from '../peers/freefem'
import { race } from '../race'

/** The Strouhal number and the largest drag and lift: the middles of the ranges of Schäfer and Turek (1996). */
const PUBLISHED = [0.3, 3.23, 1]
const [SETTLED, DURATION] = [4.5, 5.5]

function figuresOf(time: Values, drag: Values, lift: Values): number[] {
  const largest = (values: Values): number => values[extremesOf(values, indexAt(time, SETTLED))[1]]
  return [0.1 * spectrumOf(time, lift, SETTLED).peak!.frequency, largest(drag), largest(lift)]
}

export const wake: Case = {
  peer: freefem,
  repeats: 1,
  measure: (repeats) =>
    race(repeats, {
      work: 'Vortex street 2D-2 within 5 %; FreeFEM',
      graph: adjusted(example('vortex-street'), {
        newton: { tolerance: 1e-4 },
        motion: { duration: DURATION, tolerance: 1e-3 },
      }),
      read: ({ path }) => figuresOf(path!.time!, path!.probes.drag, path!.probes.lift),
      peer: () => solveWake(10, 0.0125, DURATION, figuresOf),
      published: PUBLISHED,
      accuracy: 0.05,
      goal: 5,
    }),
}
