import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { sockets } from '../sockets'

export const substructureSolver = defineNode({
  type: 'linear.substructures',
  title: 'Substructures',
  summary:
    'Cuts the model into parts and condenses each on its interfaces, on several threads where it can. It is slower than the direct solver: 5 times on a plate of 41,000 unknowns. The 3D view shows the field part.',
  source: 'Essakhi, Braikat, Lahmam, Cadou, Damil and Potier-Ferry (2003)',
  inputs: {},
  params: {
    parts: param.integer({ default: 4, min: 1, max: 1000, help: 'How many parts to make.', main: true }),
  },
  output: sockets.linear,
  load: () => import('../../src/solve/linear/substructures'),
  run: (_, { parts }, { code }) => code.substructures(parts),
})
