import { axesOf } from '../../src/fem/constraints/axes'
import { prescribe } from '../../src/fem/constraints/supports'
import { COMPONENTS } from '../../src/fem/dofs/fields'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { where } from '../params'
import { sockets } from '../sockets'
import { axesParams } from './axes'

export const displacement = defineNode({
  type: 'condition.displacement',
  title: 'Prescribed displacement',
  summary: 'Drives one displacement or rotation of the selected nodes, in proportion to λ.',
  keywords: 'settlement, move, imposed',
  inputs: {},
  params: {
    where: where('The nodes to drive'),
    component: param.choice({ default: 'uz', options: COMPONENTS, help: 'What to drive.', main: true }),
    value: param.number({
      default: 1,
      dimension: 'length, or degrees',
      dimensionOf: ({ component }) => (String(component).startsWith('r') ? 'degrees' : 'length'),
      help: 'Its value at λ = 1.',
      main: true,
    }),
    ...axesParams,
  },
  output: sockets.condition,
  run: (_, { where, component, value, ...axes }, { id }) =>
    prescribe(id, where, [component], component.startsWith('r') ? (value * Math.PI) / 180 : value, axesOf(axes)),
})
