import { jointCondition } from '../../src/fem/model/condition'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { where } from '../params'
import { sockets } from '../sockets'

export const tie = defineNode({
  type: 'condition.tie',
  title: 'Tie',
  summary:
    'Joins meshes whose nodes do not coincide. Each selected node moves and turns with the nearest point of the other mesh.',
  keywords: 'glue, weld, bond',
  inputs: {},
  params: {
    where: where('The nodes along the seam, of one side or of both'),
    to: param.where({ title: 'Tied to', default: 'all', help: 'The cells that they may be tied to.' }),
    reach: param.number({
      advanced: true,
      default: 0,
      min: 0,
      dimension: 'length',
      help: 'The widest gap to bridge with a rigid link. With 0 it is a quarter of a cell.',
    }),
  },
  output: sockets.condition,
  load: () => import('../../src/fem/joints/tie'),
  run: (_, params, { id, code }) => jointCondition(code.tie({ source: id, ...params }), params.where),
})
