/** Uniform numbers in [0, 1). */
export type Random = () => number

/** Marsaglia's xorshift from a fixed seed, so that the same matrix always gives the same digits. */
export function repeatableRandom(): Random {
  let state = 0x9e3779b9
  return () => {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    return (state >>> 0) / 2 ** 32
  }
}
