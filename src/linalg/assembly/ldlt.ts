// Partial L D Lᵀ of a front's lower triangle, with the 1 × 1 and 2 × 2 threshold pivots of Duff and Reid.
import { get, set, swap, swapIndices } from './address'
import { copyScaled, largestMagnitude, largestRow, subtractScaled } from './columns'
import { awayFromZero, closePanel, done, front, frontColumn, openFront, panelIsFull, recordPivot } from './panel'
import { size, slot, swapInPanel, THRESHOLD, updateColumn } from './panel'

let unknowns: usize = 0

/** Eliminates as many of the first `candidates` unknowns as is stable, moves them to the head and counts them. */
export function eliminateSymmetric(
  address: usize,
  frontSize: i32,
  candidates: i32,
  indices: usize,
  inverse: usize,
  scratch: usize,
): i32 {
  openFront(address, frontSize, inverse, scratch)
  unknowns = indices
  for (let j = 0, refusals = 0; refusals < candidates - done; j++) {
    if (j < done || j >= candidates) j = done
    refusals = tryPivot(j, candidates) ? 0 : refusals + 1
    if (panelIsFull()) closePanel(true)
  }
  closePanel(true)
  return done
}

/** Tries j alone, then paired with the candidate most strongly coupled to it, then that one alone. */
function tryPivot(j: i32, candidates: i32): bool {
  loadColumn(slot(0), j)
  if (trySingle(j)) return true
  const partner = largestRow(slot(0), done, candidates, j)
  if (partner < 0) return false
  loadColumn(slot(1), partner)
  if (tryPair(j, partner)) return true
  copyScaled(slot(0), 1, slot(1), done, size)
  return trySingle(partner)
}

function loadColumn(copy: usize, j: i32): void {
  for (let i = done; i < j; i++) set(copy, i, get(frontColumn(i), j))
  copyScaled(copy, 1, frontColumn(j), j, size)
  updateColumn(copy, j)
}

function trySingle(j: i32): bool {
  const column = slot(0)
  const pivot = awayFromZero(get(column, j))
  const rest = largestApartFrom(column, j, j)
  // Large multipliers do no harm while the update, rest² / pivot, stays small beside the scaled matrix. So a definite
  // matrix is never pivoted, however ill-conditioned. The test is written so that NaN passes, and reaches the solution.
  if (abs(pivot) < THRESHOLD * rest * min(rest, 1)) return false
  exchange(done, j)
  copyScaled(frontColumn(done), 1 / pivot, column, done + 1, size)
  recordPivot(1 / pivot, 0, max(rest, abs(pivot)))
  return true
}

/** The pivot is [a b; b c]. */
function tryPair(j: i32, partner: i32): bool {
  const first = slot(0)
  const second = slot(1)
  const a = get(first, j)
  const b = get(first, partner)
  const c = get(second, partner)
  const determinant = a * c - b * b
  const restFirst = largestApartFrom(first, j, partner)
  const restSecond = largestApartFrom(second, j, partner)
  const multipliers = max(abs(c) * restFirst + abs(b) * restSecond, abs(b) * restFirst + abs(a) * restSecond)
  const cancels = abs(determinant) <= 0.5 * max(b * b, abs(a * c))
  if (cancels || abs(determinant) < THRESHOLD * multipliers) return false

  exchange(done, j)
  exchange(done + 1, partner == done ? j : partner)
  set(frontColumn(done), done + 1, 0)
  combine(frontColumn(done), c / determinant, -b / determinant)
  combine(frontColumn(done + 1), -b / determinant, a / determinant)
  recordPivot(c / determinant, -b / determinant, max(restFirst, abs(b)))
  recordPivot(a / determinant, 0, max(restSecond, abs(c)))
  return true
}

/** Writes a combination of the two slots below the 2 × 2 pivot. */
function combine(column: usize, firstWeight: f64, secondWeight: f64): void {
  copyScaled(column, firstWeight, slot(0), done + 2, size)
  subtractScaled(column, -secondWeight, slot(1), done + 2, size)
}

function largestApartFrom(column: usize, i: i32, j: i32): f64 {
  const low = min(i, j)
  const high = max(i, j)
  const before = max(largestMagnitude(column, done, low), largestMagnitude(column, low + 1, high))
  return max(before, largestMagnitude(column, high + 1, size))
}

/** Exchanges unknowns a ≤ b, in rows and columns at once, touching only the lower triangle. */
function exchange(a: i32, b: i32): void {
  if (a == b) return
  for (let j = 0; j < a; j++) swap(frontColumn(j), a, b)
  for (let i = a + 1; i < b; i++) swap(front, a * size + i, i * size + b)
  for (let i = b + 1; i < size; i++) swap(front, a * size + i, b * size + i)
  swap(front, a * size + a, b * size + b)
  swapInPanel(a, b)
  swap(slot(0), a, b)
  swap(slot(1), a, b)
  swapIndices(unknowns, a, b)
}
