// All memory is one stack. A step notes its `mark()`, and with `release` frees whatever it has allocated since.

let top: usize = __heap_base

/** Also serves `new`. Traps if the memory is full, and the caller then starts again with a larger one. */
export function allocate(bytes: usize): usize {
  if ((top as u64) + (bytes as u64) + 8 > (memory.size() as u64) << 16) unreachable()
  const address = top
  top += (bytes + 7) & ~7
  return address
}

export function mark(): usize {
  return top
}

export function release(marked: usize): void {
  top = marked
}
