// The most that WebAssembly SIMD can do: multiplications and additions in equal numbers, and no memory traffic.

/** Stored, so that the compiler cannot drop the loop. */
export let total: f64 = 0

/**
 * Twelve independent chains hide the latency of the arithmetic, and with the two constants they still fit the sixteen
 * registers of x86-64. Returns the number of operations.
 */
export function limit(turns: i32, factor: f64, term: f64): f64 {
  const a = f64x2.splat(factor)
  const b = f64x2.splat(term)
  let x0 = f64x2.splat(0)
  let x1 = f64x2.splat(1)
  let x2 = f64x2.splat(2)
  let x3 = f64x2.splat(3)
  let x4 = f64x2.splat(4)
  let x5 = f64x2.splat(5)
  let x6 = f64x2.splat(6)
  let x7 = f64x2.splat(7)
  let x8 = f64x2.splat(8)
  let x9 = f64x2.splat(9)
  let x10 = f64x2.splat(10)
  let x11 = f64x2.splat(11)
  for (let turn = 0; turn < turns; turn++) {
    x0 = multiplyAdd(x0, a, b)
    x1 = multiplyAdd(x1, a, b)
    x2 = multiplyAdd(x2, a, b)
    x3 = multiplyAdd(x3, a, b)
    x4 = multiplyAdd(x4, a, b)
    x5 = multiplyAdd(x5, a, b)
    x6 = multiplyAdd(x6, a, b)
    x7 = multiplyAdd(x7, a, b)
    x8 = multiplyAdd(x8, a, b)
    x9 = multiplyAdd(x9, a, b)
    x10 = multiplyAdd(x10, a, b)
    x11 = multiplyAdd(x11, a, b)
  }
  total = sum(x0, x1, x2, x3) + sum(x4, x5, x6, x7) + sum(x8, x9, x10, x11)
  return 12 * 4 * f64(turns)
}

function multiplyAdd(x: v128, a: v128, b: v128): v128 {
  return f64x2.add(f64x2.mul(x, a), b)
}

function sum(a: v128, b: v128, c: v128, d: v128): f64 {
  return f64x2.extract_lane(f64x2.add(f64x2.add(a, b), f64x2.add(c, d)), 0)
}
