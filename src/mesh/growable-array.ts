/** A list of numbers that grows at its end. For millions of them it is several times quicker than an array. */
export class GrowableArray {
  length = 0
  private room = new Float64Array(64)

  /** It has spare room beyond `length`. */
  get values(): Float64Array {
    return this.room
  }

  /** Makes room for `count` more at once, which saves copying. */
  reserve(count: number): void {
    if (this.length + count <= this.room.length) return
    const larger = new Float64Array(Math.max(2 * this.room.length, this.length + count))
    larger.set(this.room)
    this.room = larger
  }

  append(values: ArrayLike<number>): void {
    const { length: count } = values
    this.reserve(count)
    // The call of set pays only for a long list.
    if (count > 100) this.room.set(values, this.length)
    else for (let i = 0; i < count; i++) this.room[this.length + i] = values[i]
    this.length += count
  }
}
