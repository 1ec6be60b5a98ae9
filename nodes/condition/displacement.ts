import { axesOf } from '../../src/fem/constraints/axes'
import { drive, profiled } from '../../src/fem/constraints/supports'
import { COMPONENTS } from '../../src/fem/dofs/fields'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { profile, where } from '../params'
import { sockets } from '../sockets'
import { axesParams } from './axes'

export const total = param.boolean({
  title: 'Counts from rest',
  default: false,
  advanced: true,
  help: 'In a stage: whether the node goes to this value, even if it was held. If not, it moves by this value.',
})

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
    profile,
    total,
    ...axesParams,
  },
  output: sockets.condition,
  run: (_, { where, component, value, profile, total: isTotal, ...axes }, { id }) =>
    drive(
      { source: id, where, component, isTotal, axes: axesOf(axes) },
      profile.text ? profiled(where, value, profile) : value * profile(0, 0, 0),
    ),
})
