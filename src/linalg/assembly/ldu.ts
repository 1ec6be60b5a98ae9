// Partial L D U of a square front, with threshold row pivoting that prefers the diagonal.
import { at, get, set, swap, swapIndices } from './address'
import { copyScaled, copyStrided, largestMagnitude, largestRow } from './columns'
import { awayFromZero, closePanel, done, front, frontColumn, openFront, panelIsFull, recordPivot } from './panel'
import { size, slot, swapInPanel, THRESHOLD, updateColumn, updateRow } from './panel'

let equations: usize = 0
let unknowns: usize = 0
/** Of two rows or of two columns, in the last front. */
export let exchanges: i32 = 0

/** Eliminates as many of the first `candidates` rows and columns as is stable, moves them to the head and counts them. */
export function eliminateUnsymmetric(
  address: usize,
  frontSize: i32,
  candidates: i32,
  rowIndices: usize,
  columnIndices: usize,
  inverse: usize,
  scratch: usize,
): i32 {
  openFront(address, frontSize, inverse, scratch)
  equations = rowIndices
  unknowns = columnIndices
  exchanges = 0
  for (let j = 0, refusals = 0; refusals < candidates - done; j++) {
    if (j < done || j >= candidates) j = done
    refusals = tryColumn(j, candidates) ? 0 : refusals + 1
    if (panelIsFull()) closePanel(false)
  }
  closePanel(false)
  return done
}

function tryColumn(j: i32, candidates: i32): bool {
  const column = slot(1)
  copyScaled(column, 1, frontColumn(j), done, size)
  updateColumn(column, j)
  const largest = largestMagnitude(column, done, size)
  const i = isTooSmall(get(column, j), largest) ? largestRow(column, done, candidates, j) : j
  if (i < 0 || isTooSmall(get(column, i), largest)) return false

  exchangeColumns(done, j)
  exchangeRows(done, i)
  const pivot = awayFromZero(get(column, done))
  const row = slot(0)
  const rowInFront = at(frontColumn(done + 1), done)
  copyStrided(at(row, done + 1), 1, 1, rowInFront, size, size - done - 1)
  set(row, done, 0)
  updateRow(row, done)
  const inverse = 1 / pivot
  copyStrided(rowInFront, size, inverse, at(row, done + 1), 1, size - done - 1)
  copyScaled(frontColumn(done), inverse, column, done + 1, size)
  recordPivot(inverse, 0, max(largest, largestMagnitude(row, done + 1, size)))
  return true
}

function isTooSmall(pivot: f64, largestInColumn: f64): bool {
  return abs(awayFromZero(pivot)) < THRESHOLD * largestInColumn
}

function exchangeColumns(a: i32, b: i32): void {
  if (a == b) return
  for (let i = 0; i < size; i++) swap(front, a * size + i, b * size + i)
  swapInPanel(a, b)
  swapIndices(unknowns, a, b)
  exchanges++
}

function exchangeRows(a: i32, b: i32): void {
  if (a == b) return
  for (let j = 0; j < size; j++) swap(frontColumn(j), a, b)
  swap(slot(1), a, b)
  swapIndices(equations, a, b)
  exchanges++
}
