import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { tableParam } from '../../src/graph/table-param'
import { cells } from '../params'
import { sockets } from '../sockets'

const points = tableParam({
  default: '0, 0, 0, feet\n0, 0, 1\n1, 0, 1\n1, 0, 0, feet',
  columns: ['x', 'y', 'z'],
  dimension: 'length',
  help: 'A row of x, y and z for each point, as numbers or formulas. A word after them names a group.',
})

const members = tableParam({
  default: '1, 2, columns\n2, 3, beam\n4, 3, columns',
  columns: ['from', 'to'],
  refersTo: 'points',
  help: 'A row of two point numbers for each line, counted from 1. A word after them names a group.',
})

export const lines = defineNode({
  type: 'mesh.lines',
  title: 'Lines',
  summary: 'A frame, a truss or a net, from a table of points and a table of the straight lines between them.',
  keywords: 'frame, truss, beam, lattice, net',
  inputs: {},
  params: {
    points,
    lines: members,
    n: cells(1, 'on each line'),
    crossings: param.choice({
      title: 'Crossing lines',
      advanced: true,
      default: 'warn',
      options: ['warn', 'apart', 'join'],
      help: 'Lines that cross stay apart, with a warning or without, or are joined where they cross.',
    }),
  },
  output: sockets.mesh,
  load: async () => ({
    ...(await import('../../src/graph/table/read-rows')),
    ...(await import('../../src/mesh/generate/lines')),
  }),
  run: (_, params, { code, report }) =>
    code.linesMesh(
      {
        ...params,
        points: code.readRows('points', params.points, points.columns, report),
        lines: code.readRows('lines', params.lines, members.columns, report),
      },
      report,
    ),
})
