import { defineNode } from '../../src/graph/define-node'
import { one } from '../../src/graph/socket'
import { weighting, where } from '../params'
import { sockets } from '../sockets'

export const q9 = defineNode({
  type: 'element.q9',
  title: 'Q9/3D flow',
  summary: 'Steady plane flow on quadrilaterals and triangles, with a discontinuous pressure.',
  keywords: 'fluid, navier-stokes, cfd, 2d, fluid-structure, fsi',
  source: 'Cadou, doctoral thesis, Université de Metz (1997)',
  inputs: { mesh: one(sockets.mesh), material: one(sockets.material) },
  params: {
    weighting,
    where: where('The cells to cover'),
  },
  output: sockets.part,
  load: () => import('../../src/fem/elements/flow/flow'),
  run: (inputs, params, { id, code }) => code.flowPart({ source: id, ...inputs, ...params }, 2),
})
