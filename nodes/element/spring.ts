import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { one } from '../../src/graph/socket'
import { where } from '../params'
import { sockets } from '../sockets'

export const axialSpring = defineNode({
  type: 'element.spring',
  title: 'Axial spring',
  summary: 'A spring between the ends of each line cell. It turns with them, and has no mass.',
  keywords: 'spring, link, connector',
  inputs: { mesh: one(sockets.mesh) },
  params: {
    stiffness: param.number({ default: 1, above: 0, dimension: 'force / length', help: 'Of each spring.', main: true }),
    where: where('The cells to cover'),
  },
  output: sockets.part,
  load: () => import('../../src/fem/elements/truss/truss'),
  run: ({ mesh }, { where, stiffness }, { id, code }) => code.springPart({ source: id, mesh, where }, stiffness),
})
