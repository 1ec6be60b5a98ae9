// A SparseMatrix as its raw arrays: (size, entries, symmetric), columnStart, rows, lower, and upper if it differs.
// ../peers/driver.h reads the same.
import { closeSync, openSync, readSync, writeFileSync } from 'node:fs'
import type { SparseMatrix } from '../../../src/linalg/sparse'

export function writeMatrix(path: string, { pattern, lower, upper }: SparseMatrix): void {
  const symmetric = lower === upper
  const header = Int32Array.of(pattern.size, pattern.rows.length, Number(symmetric))
  const file = openSync(path, 'w')
  for (const array of [header, pattern.columnStart, pattern.rows, lower]) writeFileSync(file, array)
  if (!symmetric) writeFileSync(file, upper)
  closeSync(file)
}

export function readMatrix(path: string): SparseMatrix {
  const file = openSync(path, 'r')
  const filled = <Values extends Int32Array | Float64Array>(array: Values): Values => {
    readSync(file, array)
    return array
  }
  const [size, entries, symmetric] = filled(new Int32Array(3))
  const pattern = { size, columnStart: filled(new Int32Array(size + 1)), rows: filled(new Int32Array(entries)) }
  const lower = filled(new Float64Array(entries))
  const upper = symmetric ? lower : filled(new Float64Array(entries))
  closeSync(file)
  return { pattern, lower, upper }
}
