import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { one } from '../../src/graph/socket'
import { length, where } from '../params'
import { sockets } from '../sockets'

export const shell = defineNode({
  type: 'element.shell',
  title: 'Finite-rotation shell',
  summary:
    'The eight-node shell with a director per node. It is exact for rotations of any size, and suits thin and moderately thick shells.',
  keywords: 'plate, sheet, slab, membrane, thickness',
  source: 'Cadou, Duigou, Damil and Potier-Ferry (2009); transverse shear after Bathe and Dvorkin (1986)',
  inputs: { mesh: one(sockets.mesh), material: one(sockets.material) },
  params: {
    thickness: length(1, 'Of the shell.', true),
    where: where('The cells to cover'),
    offset: param.number({
      default: 0,
      dimension: 'length',
      advanced: true,
      help: 'From the mesh to the middle of the wall, along the normal.',
    }),
    direction: param.formulas({
      title: 'Direction of axis 1',
      default: [1, 0, 0],
      variables: ['x', 'y', 'z'],
      advanced: true,
      help: 'It is projected on the surface. Fibre angles and the forces in the wall count from it.',
    }),
  },
  output: sockets.part,
  load: () => import('../../src/fem/elements/shell/shell'),
  run: (inputs, params, { id, code }) => code.shellPart({ source: id, ...inputs, ...params }),
})
