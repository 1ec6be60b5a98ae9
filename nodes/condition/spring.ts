import { axesOf } from '../../src/fem/constraints/axes'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { where } from '../params'
import { sockets } from '../sockets'
import { axesParams } from './axes'

export const spring = defineNode({
  type: 'condition.spring',
  title: 'Spring',
  summary: 'Linear springs from each selected node to the ground. A force probe on the nodes reads their force.',
  keywords: 'elastic support',
  inputs: {},
  params: {
    where: where('The nodes to hold', 'near(0, 0, 0)'),
    stiffness: param.vector({
      default: [0, 0, 0],
      dimension: 'force / length',
      help: 'Along x, y and z, on each node.',
      main: true,
    }),
    rotational: param.vector({
      title: 'Rotational stiffness',
      advanced: true,
      default: [0, 0, 0],
      dimension: 'force × length',
      help: 'The moment per radian about x, y and z, on each node.',
    }),
    ...axesParams,
  },
  output: sockets.condition,
  load: () => import('../../src/fem/constraints/point-springs'),
  run: (_, { where, stiffness, rotational, ...axes }, { id, code }) =>
    code.pointSprings({ source: id, where, stiffness, rotational, axes: axesOf(axes) }),
})
