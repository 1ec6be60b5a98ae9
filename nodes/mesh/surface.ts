import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { surfaceMesh } from '../../src/mesh/generate/surface'
import { cells } from '../params'
import { sockets } from '../sockets'

export const surface = defineNode({
  type: 'mesh.surface',
  title: 'Surface',
  summary: 'A grid on a surface given by formulas of u and v, which run from 0 to 1. Its groups are u0, u1, v0 and v1.',
  keywords: 'dome, sphere, cone, formula',
  inputs: {},
  params: {
    x: param.formula({ default: 'u', variables: ['u', 'v'], dimension: 'length', help: 'A formula of u and v.' }),
    y: param.formula({ default: 'v', variables: ['u', 'v'], dimension: 'length', help: 'A formula of u and v.' }),
    z: param.formula({ default: 0, variables: ['u', 'v'], dimension: 'length', help: 'A formula of u and v.' }),
    nu: cells(10, 'along u'),
    nv: cells(10, 'along v'),
    weld: param.boolean({
      title: 'Join coinciding edges',
      advanced: true,
      default: true,
      help: 'Whether edges that coincide are joined.',
    }),
  },
  output: sockets.mesh,
  run: (_, { x, y, z, ...grid }) =>
    surfaceMesh({ ...grid, point: (u, v) => [x(u, v), y(u, v), z(u, v)], sides: ['u0', 'u1', 'v0', 'v1'] }),
})
