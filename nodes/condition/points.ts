import { defineNode } from '../../src/graph/define-node'
import { loadRows, numberedTable } from '../numbered-table'
import { sockets } from '../sockets'

const table = numberedTable(['node', 'x', 'y', 'z'], 'A row of a new node number, x, y and z for each point.')

export const freePoints = defineNode({
  type: 'condition.points',
  title: 'Reference points',
  summary: 'Adds numbered nodes that belong to no cell, for equations, springs and joints. node(…) selects them.',
  inputs: {},
  params: { table },
  output: sockets.condition,
  load: async () => ({ ...(await loadRows()), ...(await import('../../src/fem/joints/free-points')) }),
  run: (_, params, { id, code, report }) => code.freePoints(id, code.rowsOf(params.table, table, report)),
})
