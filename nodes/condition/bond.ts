import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { where } from '../params'
import { sockets } from '../sockets'

const automatic = { default: 0, min: 0, advanced: true } as const

export const bond = defineNode({
  type: 'condition.bond',
  title: 'Bond',
  summary: 'Glues rods side by side, wherever one runs along another.',
  keywords: 'bilayer, layers, adhesive',
  inputs: {},
  params: {
    where: where('The rods of one side, or of both'),
    to: param.where({ title: 'Bonded to', default: 'all', help: 'The rods that they may be bonded to.' }),
    reach: param.number({
      ...automatic,
      dimension: 'length',
      help: 'The widest distance between axes. With 0 the sections must touch.',
    }),
    stiffness: param.number({
      ...automatic,
      dimension: 'force / area',
      help: 'Against a shift, per length. With 0 it is rigid.',
    }),
    rotationalStiffness: param.number({
      ...automatic,
      dimension: 'force',
      help: 'Against a turn, per length. With 0 it is rigid.',
    }),
  },
  output: sockets.condition,
  load: () => import('../../src/fem/joints/bond'),
  run: (_, params, { id, code }) => code.bond({ source: id, ...params }),
})
