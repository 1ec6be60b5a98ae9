import { defineNode } from '../../src/graph/define-node'
import { loadRows, numberedTable } from '../numbered-table'
import { scaled, where } from '../params'
import { sockets } from '../sockets'

const table = numberedTable(
  ['node', 'change', 'difference?'],
  'A row for each node, with its change and any difference through the wall.',
)

export const temperatureTable = defineNode({
  type: 'load.temperature-table',
  title: 'Temperature table',
  summary: 'A change of temperature that is given at numbered nodes. Other nodes have none.',
  inputs: {},
  params: { table, where: { ...where('The cells that feel it'), main: false, advanced: true }, scaled },
  output: sockets.condition,
  load: async () => ({ ...(await loadRows()), ...(await import('../../src/fem/loads/nodal-tables')) }),
  run: (_, params, { id, code, report }) =>
    code.nodalTemperatures(
      { source: id, where: params.where, scaled: params.scaled },
      code.rowsOf(params.table, table, report),
    ),
})
