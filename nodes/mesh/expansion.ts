import { defineNode } from '../../src/graph/define-node'
import { sockets } from '../sockets'
import { widening } from './params'

export const expansion = defineNode({
  type: 'mesh.expansion',
  title: 'Sudden expansion',
  summary: 'A channel that widens at x = 0, symmetric about y = 0. Its groups are inlet, outlet and sides.',
  inputs: {},
  params: widening,
  output: sockets.mesh,
  load: () => import('../../src/mesh/generate/expansion'),
  run: (_, params, { code }) => code.expansionMesh(params),
})
