// Sums of products on registers of eight doubles, one for each of eight elements. See ../lanes.ts, which writes the code.
import { getIndex } from './address'
import { multiplyAdd } from './multiply-add'

declare function cosine(x: f64): f64
declare function sine(x: f64): f64
declare function exp(x: f64): f64
declare function log(x: f64): f64
declare function atan(x: f64): f64

enum Finish {
  None,
  Root,
  Reciprocal,
  Cosine,
  Sine,
  Exp,
  Log,
  PositiveReciprocal,
  Atan,
}

/**
 * Each step is: its register, what to finish the sum with, the counts of its terms w x and w x y, and then their
 * registers. The weights w follow each other in a list of their own.
 */
export function runSteps(code: usize, weights: usize, steps: i32): void {
  for (; steps > 0; steps--) {
    const target = getIndex(code, 0) as usize
    const finish = getIndex(code, 1)
    let singles = getIndex(code, 2)
    let pairs = getIndex(code, 3)
    let s0 = f64x2.splat(0)
    let s1 = s0
    let s2 = s0
    let s3 = s0
    for (code += 16; singles > 0; singles--, code += 4, weights += 8) {
      const w = v128.load64_splat(weights)
      const x = getIndex(code, 0) as usize
      s0 = multiplyAdd(w, v128.load(x), s0)
      s1 = multiplyAdd(w, v128.load(x, 16), s1)
      s2 = multiplyAdd(w, v128.load(x, 32), s2)
      s3 = multiplyAdd(w, v128.load(x, 48), s3)
    }
    for (; pairs > 0; pairs--, code += 8, weights += 8) {
      const w = v128.load64_splat(weights)
      const x = getIndex(code, 0) as usize
      const y = getIndex(code, 1) as usize
      s0 = multiplyAdd(f64x2.mul(w, v128.load(x)), v128.load(y), s0)
      s1 = multiplyAdd(f64x2.mul(w, v128.load(x, 16)), v128.load(y, 16), s1)
      s2 = multiplyAdd(f64x2.mul(w, v128.load(x, 32)), v128.load(y, 32), s2)
      s3 = multiplyAdd(f64x2.mul(w, v128.load(x, 48)), v128.load(y, 48), s3)
    }
    storeRegister(target, s0, s1, s2, s3)
    if (finish != Finish.None) apply(finish, target)
  }
}

function apply(finish: i32, register: usize): void {
  for (let lane = register; lane < register + 64; lane += 8) store<f64>(lane, evaluate(finish, load<f64>(lane)))
}

/** A pole gives NaN, because a later step could turn an infinity into a finite number. */
function evaluate(finish: i32, x: f64): f64 {
  if (finish == Finish.Root) return sqrt(x)
  if (finish == Finish.Reciprocal) return x == 0 ? NaN : 1 / x
  if (finish == Finish.Cosine) return cosine(x)
  if (finish == Finish.Sine) return sine(x)
  if (finish == Finish.Exp) return exp(x)
  if (finish == Finish.Atan) return atan(x)
  if (x <= 0) return NaN
  return finish == Finish.Log ? log(x) : 1 / x
}

/**
 * Fills `count` registers from `target` on with sums of Σ (w + v r / n) x_r y_{n−r}, for r from 1 to n − 1. Each has
 * its count of terms in the code, and then their offsets x and y within an order. `series` holds the orders from 1 on.
 */
export function convolve(
  code: usize,
  weights: usize,
  target: usize,
  count: i32,
  series: usize,
  stride: usize,
  n: i32,
): void {
  const last = series + ((n - 2) as usize) * stride
  const perOrder = f64x2.splat(1 / (n as f64))
  for (; count > 0; count--, target += 64) {
    let terms = getIndex(code, 0)
    let s0 = f64x2.splat(0)
    let s1 = s0
    let s2 = s0
    let s3 = s0
    for (code += 4; terms > 0; terms--, code += 8, weights += 16) {
      const slope = f64x2.mul(perOrder, v128.load64_splat(weights, 8))
      let w = v128.load64_splat(weights)
      let x = series + (getIndex(code, 0) as usize)
      let y = last + (getIndex(code, 1) as usize)
      for (let r = 1; r < n; r++, x += stride, y -= stride) {
        w = f64x2.add(w, slope)
        s0 = multiplyAdd(f64x2.mul(w, v128.load(x)), v128.load(y), s0)
        s1 = multiplyAdd(f64x2.mul(w, v128.load(x, 16)), v128.load(y, 16), s1)
        s2 = multiplyAdd(f64x2.mul(w, v128.load(x, 32)), v128.load(y, 32), s2)
        s3 = multiplyAdd(f64x2.mul(w, v128.load(x, 48)), v128.load(y, 48), s3)
      }
    }
    storeRegister(target, s0, s1, s2, s3)
  }
}

function storeRegister(target: usize, s0: v128, s1: v128, s2: v128, s3: v128): void {
  v128.store(target, s0)
  v128.store(target, s1, 16)
  v128.store(target, s2, 32)
  v128.store(target, s3, 48)
}
