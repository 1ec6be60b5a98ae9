import type { NodeContext } from '../define-node'
import { labelOf } from '../label'
import type { FileValue } from '../param'
import type { Overlay } from '../result'
import { readPoints, type ColumnChoice } from './columns'
import { decodeTable } from './decode'
import { plainCells, splitTable, type CellReader } from './split'

interface TableParams extends ColumnChoice {
  readonly file: FileValue
  readonly text: string
  readonly xScale: number
  readonly yScale: number
  readonly style: Overlay['style']
}

/** Reads two columns of a file or of pasted text as a curve for a plot. */
export function tableOverlay(
  { file, text, xScale, yScale, style, ...choice }: TableParams,
  { report, ...node }: NodeContext,
  read: CellReader = plainCells,
): Overlay {
  const [hasFile, hasText] = [file.name !== '', text.trim() !== '']
  if (!hasFile && !hasText) throw new Error('There is no table yet. Choose a file, or paste cells into text.')
  if (hasFile && hasText) report('warning', `The file "${file.name}" is drawn, and text is ignored. Clear one of them.`)
  const table = splitTable(hasFile ? decodeTable(file.bytes) : text, read)
  const points = readPoints(table, choice, report).map(([x, y]) => [x * xScale, y * yScale] as const)
  const { label, names } = labelOf(node, file.name || 'Table')
  return { name: label, names, style, points }
}
