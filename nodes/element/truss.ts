import { requireIsotropic } from '../../src/fem/materials/material'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { one } from '../../src/graph/socket'
import { where } from '../params'
import { sockets } from '../sockets'

export const truss = defineNode({
  type: 'element.truss',
  title: 'Bar or cable',
  summary: 'One pinned bar for each cell, which carries an axial force alone. A cable carries no compression.',
  keywords: 'truss, rope, wire, guy, strut',
  inputs: { mesh: one(sockets.mesh), material: one(sockets.material) },
  params: {
    area: param.number({ default: 1, above: 0, dimension: 'area', help: 'Of the cross-section.', main: true }),
    prestress: param.number({
      default: 0,
      dimension: 'force',
      help: 'The tension in the drawn shape. A negative one makes a cable slack.',
      main: true,
    }),
    cable: param.boolean({
      default: false,
      help: 'Whether it goes slack instead of carrying compression.',
      main: true,
    }),
    where: { ...where('The cells to cover'), main: false },
  },
  output: sockets.part,
  load: () => import('../../src/fem/elements/truss/truss'),
  run({ mesh, material }, params, { id, code }) {
    return code.trussPart({ source: id, mesh, material: requireIsotropic(material, 'A bar'), ...params })
  },
})
