import { requireIsotropic } from '../../src/fem/materials/material'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { one, optional } from '../../src/graph/socket'
import { vec3 } from '../../src/mesh/vec3'
import { length, where } from '../params'
import { sockets } from '../sockets'

export const bilayer = defineNode({
  type: 'element.bilayer',
  title: 'Two-layer strip',
  summary:
    'A rod of two bonded layers, which curls when the top one swells or when both are heated. Wire base if the bottom one is of another material.',
  keywords: 'bimetal, soft robot, actuator',
  source: 'Timoshenko (1925)',
  inputs: { mesh: one(sockets.mesh), material: one(sockets.material), base: optional(sockets.material) },
  params: {
    width: length(1, 'Along the section’s axis 1.', true),
    top: length(0.1, 'The thickness of the layer towards axis 2.', true),
    bottom: length(0.1, 'That of the other.', true),
    axis: param.vector({
      title: 'Section axis 1',
      default: [0, 1, 0],
      help: 'Roughly the direction of the width at the start of each strip.',
    }),
    where: where('The lines to cover'),
  },
  output: sockets.part,
  load: () => import('../../src/fem/elements/rod/bilayer'),
  run: ({ mesh, material, base = material }, { width, top, bottom, axis, where }, { id, code }) =>
    code.bilayer(
      { source: id, mesh, where, axis: vec3(axis), cellsPerMember: 8 },
      { material: requireIsotropic(material, 'A strip'), thickness: top },
      { material: requireIsotropic(base, 'A strip'), thickness: bottom },
      width,
    ),
})
