import { defineNode } from '../../src/graph/define-node'
import { loadRows, numberedTable } from '../numbered-table'
import { scaled } from '../params'
import { sockets } from '../sockets'

const table = numberedTable(
  ['node', 'fx', 'fy', 'fz', 'mx', 'my', 'mz'],
  'A row for each node, with its force and its moment.',
)

export const loadTable = defineNode({
  type: 'load.table',
  title: 'Load table',
  summary: 'Forces and moments on numbered nodes, each with its own.',
  inputs: {},
  params: { table, scaled },
  output: sockets.condition,
  load: async () => ({ ...(await loadRows()), ...(await import('../../src/fem/loads/nodal-tables')) }),
  run: (_, params, { id, code, report }) =>
    code.nodalLoads({ source: id, scaled: params.scaled }, code.rowsOf(params.table, table, report)),
})
