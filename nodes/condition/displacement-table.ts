import { axesOf } from '../../src/fem/constraints/axes'
import { COMPONENTS } from '../../src/fem/dofs/fields'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { loadRows, numberedTable } from '../numbered-table'
import { sockets } from '../sockets'
import { axesParams } from './axes'
import { total } from './displacement'

const table = numberedTable(
  ['node', 'value'],
  'A row for each node, with its value at λ = 1. Rotations are in degrees.',
)

export const displacementTable = defineNode({
  type: 'condition.displacement-table',
  title: 'Displacement table',
  summary: 'Drives one displacement or rotation of numbered nodes, each by its own value.',
  inputs: {},
  params: {
    table,
    component: param.choice({ default: 'uz', options: COMPONENTS, help: 'What to drive.', main: true }),
    total,
    ...axesParams,
  },
  output: sockets.condition,
  load: async () => ({ ...(await loadRows()), ...(await import('../../src/fem/loads/nodal-tables')) }),
  run: (_, { table: text, component, total: isTotal, ...axes }, { id, code, report }) =>
    code.nodalDrives({ source: id, component, isTotal, axes: axesOf(axes) }, code.rowsOf(text, table, report)),
})
