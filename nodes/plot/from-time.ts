import { param } from '../../src/graph/param'

/** The parameter of the plots that can leave out the start of a motion. */
export const fromTime = param.number({
  title: 'From time',
  default: 0,
  dimension: 'time',
  help: 'The motion before this time is left out, so that its start does not hide what it settles to.',
})
