import { edgeLoad } from '../../src/fem/loads/loads'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { profile, scaled, where } from '../params'
import { sockets } from '../sockets'

export const edgeForce = defineNode({
  type: 'load.edge',
  title: 'Edge load',
  summary: 'A force and a moment spread along the selected edges.',
  keywords: 'force, pull, tension, line load, distributed',
  inputs: {},
  params: {
    where: where('The edges to load', 'all', 'edge'),
    force: param.vector({
      default: [0, 0, 0],
      dimension: 'force / length',
      help: 'Per unit of undeformed length, in a fixed direction.',
      main: true,
    }),
    moment: param.vector({
      advanced: true,
      default: [0, 0, 0],
      dimension: 'force',
      help: 'Per unit of undeformed length, about a fixed axis.',
    }),
    profile,
    scaled,
  },
  output: sockets.condition,
  run: (_, { force, moment, profile, ...options }, { id }) =>
    edgeLoad({ source: id, ...options }, [...force, ...moment], profile),
})
