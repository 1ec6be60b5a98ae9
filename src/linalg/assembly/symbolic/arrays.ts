import { allocate } from './stack'

/** A bare pointer to integers, which does not know its length. */
@unmanaged
export class Integers {
  @inline @operator('[]') get(i: i32): i32 {
    return load<i32>(changetype<usize>(this) + ((i as usize) << 2))
  }

  @inline @operator('[]=') set(i: i32, value: i32): void {
    store<i32>(changetype<usize>(this) + ((i as usize) << 2), value)
  }

  /** The same array from entry i on. */
  @inline from(i: i32): Integers {
    return changetype<Integers>(changetype<usize>(this) + ((i as usize) << 2))
  }

  @inline add(i: i32, value: i32): void {
    this[i] = this[i] + value
  }
}

/** Of any contents. Pages that are never written cost nothing. */
export function integers(length: i32): Integers {
  if (length >>> 30 != 0) unreachable()
  return changetype<Integers>(allocate((length as usize) << 2))
}

export function zeros(length: i32): Integers {
  return filledWithByte(length, 0)
}

/** All −1. */
export function unset(length: i32): Integers {
  return filledWithByte(length, 0xff)
}

function filledWithByte(length: i32, byte: u8): Integers {
  const array = integers(length)
  memory.fill(changetype<usize>(array), byte, (length as usize) << 2)
  return array
}

export function identity(length: i32): Integers {
  const array = integers(length)
  for (let i = 0; i < length; i++) array[i] = i
  return array
}

export function inverseOf(permutation: Integers, length: i32): Integers {
  const inverse = integers(length)
  for (let k = 0; k < length; k++) inverse[permutation[k]] = k
  return inverse
}

/** Entry k is `values[indices[k]]`. */
export function gather(values: Integers, indices: Integers, length: i32): Integers {
  const array = integers(length)
  for (let k = 0; k < length; k++) array[k] = values[indices[k]]
  return array
}
