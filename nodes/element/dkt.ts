import { dktPart } from '../../src/fem/elements/dkt/dkt'
import { defineNode } from '../../src/graph/define-node'
import { one } from '../../src/graph/socket'
import { length, where } from '../params'
import { sockets } from '../sockets'

export const dkt = defineNode({
  type: 'element.dkt',
  title: 'DKT shell',
  summary: 'Flat triangles for thin shells that turn by up to about 20°. Each quadrilateral cell gives two.',
  keywords: 'plate, sheet, slab, triangle',
  source: 'Batoz, Bathe and Ho (1980)',
  inputs: { mesh: one(sockets.mesh), material: one(sockets.material) },
  params: {
    thickness: length(1, 'Of the shell.', true),
    where: where('The cells to cover'),
  },
  output: sockets.part,
  run: (inputs, params, { id }) => dktPart({ source: id, ...inputs, ...params }),
})
