/** Seeded numbers in −1..1 (Park and Miller's generator). */
export function randomSource(seed) {
  let state = ((seed + 1) * 7919) % 2147483647
  return () => ((state = (state * 48271) % 2147483647) / 2147483647) * 2 - 1
}

export function randomVector(length, seed, size = 1) {
  const next = randomSource(seed)
  return Float64Array.from({ length }, () => size * next())
}
