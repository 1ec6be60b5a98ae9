import { param, type Param } from '../../src/graph/param'
import { length } from '../params'

export const grading = param.number({
  advanced: true,
  default: 1,
  min: 0.001,
  max: 1000,
  help: 'The size of the middle cell over that of the cells at the sides. 1 is uniform.',
})

export const refinement = param.integer({
  default: 2,
  min: 1,
  help: 'Multiplies the number of cells in each direction.',
  main: true,
})

export const widening = {
  inletHeight: length(1, 'Of the narrow part.', true),
  inletLength: param.number({ default: 3, min: 0, dimension: 'length', help: 'Of the narrow part, before x = 0.' }),
  height: length(2, 'Of the wide part.', true),
  length: length(30, 'Of the wide part, from x = 0.'),
  refinement,
}

export const copies = (initial: number): Param<number> =>
  param.integer({ default: initial, min: 1, max: 10_000, help: 'The number of copies, with the original.', main: true })

export const weldTolerance = param.number({
  default: 0,
  min: 0,
  dimension: 'length',
  help: 'Nodes of different copies within this distance are joined. With 0, only those that coincide are.',
})
