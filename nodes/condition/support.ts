import { axesOf } from '../../src/fem/constraints/axes'
import { prescribe } from '../../src/fem/constraints/supports'
import { COMPONENTS } from '../../src/fem/dofs/fields'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { where } from '../params'
import { sockets } from '../sockets'
import { axesParams } from './axes'

export const support = defineNode({
  type: 'condition.support',
  title: 'Support',
  summary: 'Holds some displacements and rotations of the selected nodes at zero.',
  keywords: 'clamp, clamped, fixed, fix, pin, pinned, roller, restraint, boundary condition',
  inputs: {},
  params: {
    where: where('The nodes to hold'),
    fix: param.choices({
      title: 'Holds',
      default: ['ux', 'uy', 'uz'],
      options: COMPONENTS,
      help: 'The displacements and rotations to hold.',
      main: true,
    }),
    ...axesParams,
  },
  output: sockets.condition,
  run(_, { where, fix, ...axes }, { id }) {
    if (fix.length === 0) throw new Error('fix is empty, so this support holds nothing. Choose at least one component.')
    return prescribe(id, where, fix, 0, axesOf(axes))
  },
})
