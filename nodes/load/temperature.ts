import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { scaled, where } from '../params'
import { sockets } from '../sockets'

export const temperature = defineNode({
  type: 'load.temperature',
  title: 'Temperature',
  summary:
    'Heats or cools the selected cells. They expand as their material says, and are stressed where they are held.',
  keywords: 'heat, thermal, cooling, expansion, gradient',
  inputs: {},
  params: {
    where: where('The cells to heat'),
    change: param.number({
      default: 1,
      help: 'In degrees, from the temperature at which the model is drawn.',
      main: true,
    }),
    difference: param.number({
      title: 'Difference through the wall',
      default: 0,
      help: 'By how much the top of a shell is warmer than its bottom. For a rod, the top is the far side along its axis 2.',
    }),
    profile: param.formula({
      default: 1,
      variables: ['x', 'y', 'z'],
      help: 'A factor on both, as a formula of x, y and z.',
      advanced: true,
    }),
    scaled,
  },
  output: sockets.condition,
  load: () => import('../../src/fem/loads/temperature'),
  run: (_, { where, scaled, ...temperature }, { id, code }) =>
    code.temperatureLoad({ source: id, where, scaled }, temperature),
})
