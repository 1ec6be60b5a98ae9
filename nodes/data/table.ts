import { dataSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { multiline } from '../../src/graph/multiline'
import { param } from '../../src/graph/param'
import { DECIMAL_MARKS } from '../../src/graph/table/numbers'
import type { CellReader } from '../../src/graph/table/split'

const COLUMN = 'a column’s name, or its number from 1. Empty means the first free column of numbers.'

type Code = typeof import('../../src/graph/table/overlay') & { readonly quotedCells?: CellReader }
const loadOverlay = (): Promise<Code> => import('../../src/graph/table/overlay')

export const dataTable = defineNode({
  type: 'data.table',
  title: 'Table',
  summary: 'Measured or published data, from a CSV file or pasted from a spreadsheet, to draw over a plot.',
  keywords: 'csv, measured, experiment, spreadsheet',
  inputs: {},
  params: {
    file: param.file({ accept: ['.csv', '.tsv', '.txt', '.dat'], help: 'A table in text, as spreadsheets save it.' }),
    text: multiline({ default: '', help: 'The table itself, in place of a file. Paste cells here.' }),
    x: param.text({ title: 'Column for x', default: '', help: `The horizontal axis: ${COLUMN}`, main: true }),
    y: param.text({ title: 'Column for y', default: '', help: `The vertical axis: ${COLUMN}`, main: true }),
    xScale: param.number({
      title: 'Factor on x',
      default: 1,
      help: 'A factor on x, to bring it to the units of the plot.',
    }),
    yScale: param.number({ title: 'Factor on y', default: 1, help: 'A factor on y.' }),
    decimal: param.choice({
      title: 'Decimal mark',
      advanced: true,
      default: 'auto',
      options: ['auto', ...DECIMAL_MARKS],
      help: 'The decimal mark. It is needed only where every number could be read either way, as 1,234 can.',
    }),
    style: param.choice({ default: 'points', options: ['points', 'line'], help: 'How the rows are drawn.' }),
  },
  output: dataSocket,
  load: async (): Promise<Code> => ({
    ...(await loadOverlay()),
    ...(await import('../../src/graph/table/quoted-cells')),
  }),
  loadLess: {
    when: ({ file, text }) => !file && typeof text === 'string' && !text.includes('"'),
    load: loadOverlay,
  },
  run: (_, params, context) => [context.code.tableOverlay(params, context, context.code.quotedCells)],
})
