/** A list of numbers that grows at its end. For millions of them it is several times quicker than an array. */
export class Growing {
  length = 0
  private room = new Float64Array(64)

  /** It has spare room beyond `length`. */
  get values(): Float64Array {
    return this.room
  }

  append(values: ArrayLike<number>): void {
    if (this.length + values.length > this.room.length) {
      const larger = new Float64Array(2 * (this.length + values.length))
      larger.set(this.room)
      this.room = larger
    }
    for (let i = 0; i < values.length; i++) this.room[this.length++] = values[i]
  }
}
