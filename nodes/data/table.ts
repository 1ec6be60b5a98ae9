import { dataSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { labelOf } from '../../src/graph/label'
import { multiline } from '../../src/graph/multiline'
import { param } from '../../src/graph/param'
import { readPoints } from '../../src/graph/table/columns'
import { decodeTable } from '../../src/graph/table/decode'
import { DECIMAL_MARKS } from '../../src/graph/table/numbers'
import { splitTable } from '../../src/graph/table/split'

const COLUMN = 'a column’s name, or its number from 1. Empty means the first free column of numbers.'

export const dataTable = defineNode({
  type: 'data.table',
  title: 'Table',
  summary: 'Measured or published data, from a CSV file or pasted from a spreadsheet, to draw over a plot.',
  inputs: {},
  params: {
    file: param.file({ accept: ['.csv', '.tsv', '.txt', '.dat'], help: 'A table in text, as spreadsheets save it.' }),
    text: multiline({ default: '', help: 'The table itself, in place of a file. Paste cells here.' }),
    x: param.text({ default: '', help: `The horizontal axis: ${COLUMN}`, main: true }),
    y: param.text({ default: '', help: `The vertical axis: ${COLUMN}`, main: true }),
    xScale: param.number({ default: 1, help: 'A factor on x, to bring it to the units of the plot.' }),
    yScale: param.number({ default: 1, help: 'A factor on y.' }),
    decimal: param.choice({
      default: 'auto',
      options: ['auto', ...DECIMAL_MARKS],
      help: 'The decimal mark. It is needed only where every number could be read either way, as 1,234 can.',
    }),
    style: param.choice({ default: 'points', options: ['points', 'line'], help: 'How the rows are drawn.' }),
  },
  output: dataSocket,
  run(_, { file, text, xScale, yScale, style, ...choice }, { report, ...node }) {
    const [hasFile, hasText] = [file.name !== '', text.trim() !== '']
    if (!hasFile && !hasText) throw new Error('There is no table yet. Choose a file, or paste cells into text.')
    if (hasFile && hasText)
      report('warning', `The file "${file.name}" is drawn, and text is ignored. Clear one of them.`)
    const table = splitTable(hasFile ? decodeTable(file.bytes) : text)
    const points = readPoints(table, choice, report).map(([x, y]) => [x * xScale, y * yScale] as const)
    const { label, names } = labelOf(node, file.name || 'Table')
    return [{ name: label, names, style, points }]
  },
})
