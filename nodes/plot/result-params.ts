import { param, type Param } from '../../src/graph/param'
import { fromTime } from './from-time'

export const RESULTS = [
  'last',
  'limit',
  'bifurcation',
  'hopf',
  'critical',
  'yield',
  'largest',
  'smallest',
  'magnitude',
  'frequency',
  'mode',
  'lossFactor',
  'steps',
  'iterations',
  'factorizations',
  'solves',
  'seconds',
] as const

/** They choose one number from each run. */
export const resultParams = {
  result: param.choice({
    default: 'last',
    options: RESULTS,
    help: 'A reading at the last point of each run, at its first limit point, bifurcation or Hopf point, or at the first critical point of these three kinds; the largest or smallest value of a probe, its largest magnitude, or the frequency of its spectrum’s peak; its first mode’s λ or frequency, or loss factor; or its cost.',
    main: true,
  }),
  probe: param.text({
    default: 'lambda',
    help: 'What is read: lambda, or a probe’s name.',
  }),
  from: fromTime,
}

export const listParam = (role: string): Param<string> =>
  param.text({ default: '', help: `${role}: the id or name of a list or range. Empty means the one with most values.` })
