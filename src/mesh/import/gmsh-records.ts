import type { Vec3 } from '../vec3'
import { excerpt, wordsOf, type Source } from './source'

/** The numbers of a Gmsh section. Text and binary files hold the same ones, in the same order. */
export abstract class Records {
  abstract integer(what: string): number
  /** A count or a tag, which in binary is as wide as the header says. */
  abstract size(what: string): number
  abstract real(what: string): number
  /** Ends a record. In text, that is a line. */
  abstract end(): void

  /** Reads `count` items. The list grows as they come, so a false count costs nothing. */
  list<Item>(count: number, read: () => Item): Item[] {
    const items: Item[] = []
    while (items.length < count) items.push(read())
    return items
  }

  point(): Vec3 {
    return [this.real('a coordinate'), this.real('a coordinate'), this.real('a coordinate')]
  }
}

export class TextRecords extends Records {
  private words?: string[]

  constructor(private readonly source: Source) {
    super()
  }

  integer(what: string): number {
    return this.source.integer(this.word(what), what)
  }

  size(what: string): number {
    const size = this.integer(what)
    if (size < 0) throw this.source.error(`${what} cannot be ${size}.`)
    return size
  }

  real(what: string): number {
    return this.source.real(this.word(what), what)
  }

  end(): void {
    const extra = this.words?.pop()
    if (extra !== undefined) throw this.source.error(`expected the end of the line, but found ${excerpt(extra)}.`)
    this.words = undefined
  }

  private word(what: string): string | undefined {
    return (this.words ??= wordsOf(this.source.line(what)).reverse()).pop()
  }
}

export class BinaryRecords extends Records {
  private readonly littleEndian: boolean

  /** The source stands at the integer 1 that shows the byte order. */
  constructor(
    private readonly source: Source,
    private readonly sizeBytes: number,
  ) {
    super()
    source.binary = true
    const at = source.take(4, 'its mark of byte order')
    this.littleEndian = source.view.getInt32(at, true) === 1
    if (source.view.getInt32(at, this.littleEndian) !== 1) throw source.error('the mark of byte order is damaged.')
  }

  integer(what: string): number {
    return this.source.view.getInt32(this.source.take(4, what), this.littleEndian)
  }

  size(what: string): number {
    const [{ view }, at] = [this.source, this.source.take(this.sizeBytes, what)]
    return this.sizeBytes === 4
      ? view.getUint32(at, this.littleEndian)
      : Number(view.getBigUint64(at, this.littleEndian))
  }

  real(what: string): number {
    return this.source.view.getFloat64(this.source.take(8, what), this.littleEndian)
  }

  end(): void {
    // Binary records have no mark between them.
  }
}
