import { defineNode } from '../../src/graph/define-node'
import { sockets } from '../sockets'
import { widening } from './params'

export const step = defineNode({
  type: 'mesh.step',
  title: 'Backward-facing step',
  summary: 'A channel whose bottom wall drops to y = 0 at x = 0. Its groups are inlet, outlet and sides.',
  inputs: {},
  params: widening,
  output: sockets.mesh,
  load: () => import('../../src/mesh/generate/expansion'),
  run: (_, params, { code }) => code.stepMesh(params),
})
