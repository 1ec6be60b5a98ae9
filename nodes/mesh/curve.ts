import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { curveMesh } from '../../src/mesh/generate/curve'
import { cells } from '../params'
import { sockets } from '../sockets'

export const curve = defineNode({
  type: 'mesh.curve',
  title: 'Curve',
  summary: 'A line for rods, given by formulas of s, which runs from 0 to 1. Its groups are start and end.',
  keywords: 'beam, arch, ring, cable, line',
  inputs: {},
  params: {
    x: param.formula({ default: 's', variables: ['s'], dimension: 'length', help: 'A formula of s.' }),
    y: param.formula({ default: 0, variables: ['s'], dimension: 'length', help: 'A formula of s.' }),
    z: param.formula({ default: 0, variables: ['s'], dimension: 'length', help: 'A formula of s.' }),
    n: cells(20, 'along it'),
    weld: param.boolean({
      title: 'Close a loop',
      advanced: true,
      default: true,
      help: 'Whether ends that coincide are joined into a ring.',
    }),
  },
  output: sockets.mesh,
  run: (_, { x, y, z, n, weld }) => curveMesh((s) => [x(s), y(s), z(s)], n, weld),
})
