import type { Case } from '../harness/case'
import { adjusted, cavity, CAVITY_CELLS, CAVITY_GRADING } from '../models'
import { freefem, solveCavity } from '../peers/freefem'
import { race } from '../race'

/** On the vertical centre line at Re = 1000, from Botella and Peyret (1998). */
const LEAST_VELOCITY = -0.38857

/** The shortest sequence found. Each sequence of five that was tried diverged or missed the accuracy. */
const REYNOLDS = [100, 200, 400, 800, 1000, 1000]

export const cavityFlow: Case = {
  peer: freefem,
  repeats: 5,
  measure: (repeats) =>
    race(repeats, {
      work: 'Cavity to Re = 1000 within 0.1 %; FreeFEM',
      graph: adjusted(cavity(), { anm: { order: 10, tolerance: 1e-2 } }),
      untuned: cavity(),
      read: ({ profiles }) => [Math.min(...(profiles!['centre line'].values as number[]))],
      peer: () => solveCavity(CAVITY_CELLS, CAVITY_GRADING, REYNOLDS),
      published: [LEAST_VELOCITY],
      accuracy: 0.001,
      goal: 3.5,
    }),
}
