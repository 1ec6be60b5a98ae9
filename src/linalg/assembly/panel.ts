// The state that both eliminations share: the current front, and the panel of pivots whose update it has not yet
// received. Inside a panel a column is brought up to date only when it is tried as a pivot, as in LAPACK's dlasyf.
import { at, set, swap } from './address'
import { subtractCombination } from './columns'
import { subtractProduct } from './product'

const PANEL_WIDTH = 32

/** A pivot may be this much smaller than the rest of its column, which bounds the multipliers by its inverse. */
export const THRESHOLD: f64 = 0.05

/** The matrix is scaled to entries near one, so a pivot below this is rounding error. */
const SMALLEST_PIVOT: f64 = f64.EPSILON / 2

/** The front: `size` × `size`, by columns. */
export let front: usize = 0
export let size: i32 = 0
/** The number of pivots eliminated so far. */
export let done: i32 = 0
/** The largest entry met in a pivot's row or column of this front: the measure of growth. */
export let largestEntry: f64 = 0

let panelStart: i32 = 0
/** Column t holds row `panelStart + t` of D U, which is D Lᵀ in a symmetric front. */
let pivotRows: usize = 0
/** D⁻¹: for each pivot, its diagonal entry and the one that couples it to the next. */
let inverse: usize = 0

/** The number of doubles of scratch space that a front needs: the panel's rows and two packed operands. */
export function scratchLength(frontSize: i32): i32 {
  return 3 * (frontSize + 4) * (PANEL_WIDTH + 2)
}

export function openFront(address: usize, frontSize: i32, inverseAddress: usize, scratch: usize): void {
  front = address
  size = frontSize
  inverse = inverseAddress
  pivotRows = scratch
  done = panelStart = 0
  largestEntry = 0
}

export function frontColumn(j: i32): usize {
  return at(front, j * size)
}

/** Where the row of the next pivot goes (0), and that of the one after it (1). */
export function slot(ahead: i32): usize {
  return at(pivotRows, (done - panelStart + ahead) * size)
}

/** Applies the panel's pivots to a copy of column j. */
export function updateColumn(copy: usize, j: i32): void {
  subtractCombination(copy, frontColumn(panelStart), at(pivotRows, j), done - panelStart, done, size)
}

/** Applies the panel's pivots to a copy of row i. */
export function updateRow(copy: usize, i: i32): void {
  subtractCombination(copy, pivotRows, at(frontColumn(panelStart), i), done - panelStart, done, size)
}

/** Follows an exchange of two columns of the front, in the panel's rows. */
export function swapInPanel(a: i32, b: i32): void {
  for (let t = 0; t < done - panelStart; t++) swap(pivotRows, t * size + a, t * size + b)
}

export function awayFromZero(pivot: f64): f64 {
  if (!(abs(pivot) < SMALLEST_PIVOT)) return pivot
  return pivot < 0 ? -SMALLEST_PIVOT : SMALLEST_PIVOT
}

export function recordPivot(inverseDiagonal: f64, inverseCoupling: f64, largest: f64): void {
  set(inverse, 2 * done, inverseDiagonal)
  set(inverse, 2 * done + 1, inverseCoupling)
  largestEntry = max(largestEntry, largest)
  done++
}

export function panelIsFull(): bool {
  return done - panelStart >= PANEL_WIDTH
}

/** Applies the panel's pivots to the rest of the front, and starts a new panel. */
export function closePanel(symmetric: bool): void {
  const depth = done - panelStart
  const scratch = at(pivotRows, size * (PANEL_WIDTH + 2))
  if (depth > 0) subtractProduct(front, frontColumn(panelStart), pivotRows, depth, done, size, symmetric, scratch)
  panelStart = done
}
