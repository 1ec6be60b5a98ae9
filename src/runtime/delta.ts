/*
 * Successive reports of a run share most of their states, which are typed arrays and never change. So each array is
 * sent once, and the next report gives its number in its place.
 */

/** The number of an array among those of the last message, in the order of their appearance. */
interface Reference {
  readonly sentBefore: number
}

const isReference = (value: object): value is Reference => 'sentBefore' in value

/** Copies nested records and lists, with `replace` applied to the typed arrays and references in them. */
function mapArrays(value: unknown, replace: (array: ArrayBufferView | Reference) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (ArrayBuffer.isView(value) || isReference(value)) return replace(value)
  if (Array.isArray(value)) return value.map((item) => mapArrays(item, replace))
  if (Object.getPrototypeOf(value) !== Object.prototype) return value
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapArrays(item, replace)]))
}

export class DeltaWriter {
  private sent = new Map<object, number>()

  write<Value>(value: Value): Value {
    const before = this.sent
    let count = 0
    this.sent = new Map()
    return mapArrays(value, (array) => {
      this.sent.set(array, count++)
      return before.has(array) ? { sentBefore: before.get(array) } : array
    }) as Value
  }
}

/** It must read every message of its writer, in order. */
export class DeltaReader {
  private received: ArrayBufferView[] = []

  read<Value>(message: Value): Value {
    const before = this.received
    this.received = []
    return mapArrays(message, (item) => {
      const array = ArrayBuffer.isView(item) ? item : before[item.sentBefore]
      this.received.push(array)
      return array
    }) as Value
  }
}
