// Marsaglia's xorshift, which starts anew for each pattern, so that the same matrix always gives the same digits.

let state: u32 = 0

export function restartRandom(): void {
  state = 0x9e3779b9
}

export function randomBelow(limit: i32): i32 {
  state ^= state << 13
  state ^= state >>> 17
  state ^= state << 5
  return (((state as u64) * (limit as u64)) >>> 32) as i32
}
