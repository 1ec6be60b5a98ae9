import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { loadRows, numberedTable } from '../numbered-table'
import { sockets } from '../sockets'

const table = numberedTable(
  ['equation', 'node', 'component', 'factor'],
  'A row for each term. The components ux, uy, uz, rx, ry and rz count from 1 to 6.',
)

export const nodeEquations = defineNode({
  type: 'condition.equations',
  title: 'Node equations',
  summary: 'Keeps sums of the displacements and small rotations of numbered nodes at zero.',
  keywords: 'mpc, multi-point constraint, periodic',
  inputs: {},
  params: {
    table,
    stiffness: param.number({
      default: 0,
      min: 0,
      dimension: 'force / length',
      help: 'Unless it is 0, each sum stretches a spring of this stiffness instead.',
    }),
  },
  output: sockets.condition,
  load: async () => ({ ...(await loadRows()), ...(await import('../../src/fem/joints/multi-point')) }),
  run: (_, params, { id, code, report }) =>
    code.multiPointConstraints(id, code.rowsOf(params.table, table, report), params.stiffness),
})
