/** The address of entry i of an array of doubles. */
export function at(array: usize, i: i32): usize {
  return array + ((i as usize) << 3)
}

export function get(array: usize, i: i32): f64 {
  return load<f64>(at(array, i))
}

export function set(array: usize, i: i32, value: f64): void {
  store<f64>(at(array, i), value)
}

export function swap(array: usize, i: i32, j: i32): void {
  const kept = get(array, i)
  set(array, i, get(array, j))
  set(array, j, kept)
}

export function getIndex(indices: usize, i: i32): i32 {
  return load<i32>(indices + ((i as usize) << 2))
}

export function setIndex(indices: usize, i: i32, value: i32): void {
  store<i32>(indices + ((i as usize) << 2), value)
}

export function swapIndices(indices: usize, i: i32, j: i32): void {
  const kept = getIndex(indices, i)
  setIndex(indices, i, getIndex(indices, j))
  setIndex(indices, j, kept)
}
