import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { one } from '../../src/graph/socket'
import { AXES } from '../../src/mesh/vec3'
import { where } from '../params'
import { sockets } from '../sockets'

export const solid = defineNode({
  type: 'element.solid',
  title: 'Solid',
  summary: 'A body in space, in a plane or round an axis, on cells of any shape.',
  keywords: 'continuum, brick, hexahedron, tetrahedron, plane stress, plane strain, axisymmetric, 3d',
  inputs: { mesh: one(sockets.mesh), material: one(sockets.material) },
  params: {
    plane: param.choice({
      default: 'stress',
      options: ['stress', 'strain', 'axisymmetric'],
      help: 'What a plane mesh stands for: a thin plate, a slice of a long body, or a body of revolution about the y axis.',
      main: true,
    }),
    thickness: param.number({
      default: 1,
      above: 0,
      dimension: 'length',
      help: 'Of a plane mesh.',
      when: { param: 'plane', is: ['stress', 'strain'] },
    }),
    where: where('The cells to cover'),
    strain: param.choice({
      default: 'green',
      options: ['green', 'logarithmic', 'small'],
      advanced: true,
      help: 'Green: large rotations and small strains. Logarithmic: large strains too, but no ANM. Small: no geometric nonlinearity. Rubber ignores it.',
    }),
    direction1: param.formulas({
      title: 'Material axis 1',
      default: [1, 0, 0],
      variables: AXES,
      advanced: true,
      help: 'Of an orthotropic or anisotropic material, as formulas of x, y and z.',
    }),
    direction2: param.formulas({
      title: 'Towards material axis 2',
      default: [0, 1, 0],
      variables: AXES,
      advanced: true,
      help: 'Any vector in the plane of its axes 1 and 2.',
    }),
    order: param.choice({
      default: 'quadratic',
      options: ['quadratic', 'linear', 'incompatible'],
      advanced: true,
      help: 'The last two use the corners alone. Linear cells are too stiff in bending, and incompatible modes mend that in bricks and quadrilaterals.',
    }),
    integration: param.choice({
      default: 'full',
      options: ['full', 'reduced'],
      advanced: true,
      help: 'Reduced is two points each way, in a brick of 20 nodes or a quadrilateral of 8.',
      when: { param: 'order', is: ['quadratic'] },
    }),
    dilatation: param.choice({
      default: 'auto',
      options: ['auto', 'projected', 'pointwise'],
      advanced: true,
      help: 'A projected change of volume keeps cells from locking. Pointwise gives the plain elements of other programs.',
    }),
    faceNodes: param.boolean({
      title: 'Nodes on faces',
      default: false,
      advanced: true,
      help: 'In space, always use the nodes on faces and at centres. That is slower, and better in contact.',
      when: { param: 'order', is: ['quadratic'] },
    }),
  },
  output: sockets.part,
  load: () => import('../../src/fem/elements/solid/solid'),
  run: (inputs, params, { id, code, report }) =>
    code.solidPart({ source: id, ...inputs, ...params, warn: (text) => report('warning', text) }),
})
