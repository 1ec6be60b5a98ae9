const [LF, CR] = [10, 13]
const MAX_LINE_BYTES = 2 ** 20
const REAL = /^[-+]?(\d+(\.\d*)?|\.\d+)([ed][-+]?\d+)?$/i
const UTF8 = new TextDecoder()
const LATIN = new TextDecoder('latin1')

/** A file's text, short enough for a message. */
export const excerpt = (text: string): string => `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`

/** NaN unless the word is a number. Fortran's exponent, as in 1.5D3, is allowed. */
export const realOf = (word: string): number => (REAL.test(word) ? Number(word.replace(/d/i, 'e')) : NaN)

export const wordsOf = (line: string): string[] => line.split(/\s+/)

/** A fault of the file, at a place such as `line 12`. */
export const fileError = (place: string, cause: string): Error => new Error(`${place}: ${cause}`)

/** A cursor over a file that may mix lines of text with binary data. Its errors say where it stands. */
export class Source {
  readonly view: DataView
  /** Set once binary data have been read, after which line numbers mean nothing. */
  binary = false
  private offset = 0
  private start = 0
  private lineNumber = 0

  constructor(readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  }

  get place(): string {
    return this.binary ? `byte ${this.start}` : `line ${this.lineNumber}`
  }

  /** In a format with no closing mark, a missing final line end is the only sign that the file is truncated. */
  get endsMidLine(): boolean {
    return ![LF, CR].includes(this.bytes[this.bytes.length - 1])
  }

  error(cause: string): Error {
    return fileError(this.place, cause)
  }

  truncated(expected: string): Error {
    return this.error(`the file ends before ${expected}. Export or copy it again.`)
  }

  /** The next line that is not blank, trimmed. */
  nextLine(): string | undefined {
    const { bytes } = this
    while (this.offset < bytes.length) {
      let end = (this.start = this.offset)
      while (end < bytes.length && bytes[end] !== LF && bytes[end] !== CR) end++
      this.offset = end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1)
      this.lineNumber++
      if (end === this.start) continue
      if (end - this.start > MAX_LINE_BYTES && !this.binary) throw this.error('the line is over a megabyte long.')
      const line = decode(bytes.subarray(this.start, end)).trim()
      if (line !== '') return line
    }
    return undefined
  }

  line(expected: string): string {
    const line = this.nextLine()
    if (line === undefined) throw this.truncated(expected)
    return line
  }

  *lines(): Generator<string> {
    for (let line = this.nextLine(); line !== undefined; line = this.nextLine()) yield line
  }

  /** Passes a line that must be `mark`, in either case and with any spacing. */
  expect(mark: string): void {
    const line = this.line(`"${mark}"`)
    if (wordsOf(line).join(' ').toLowerCase() !== mark.toLowerCase()) {
      throw this.error(`expected "${mark}", but found ${excerpt(line)}.`)
    }
  }

  /** Passes `count` bytes, and returns the offset of the first. */
  take(count: number, expected: string): number {
    this.start = this.offset
    if (this.offset + count > this.bytes.length) throw this.truncated(expected)
    this.offset += count
    return this.start
  }

  integer(word: string | undefined, what: string): number {
    if (word === undefined || !/^[-+]?\d{1,15}$/.test(word)) throw this.mismatch(word, what)
    return Number(word)
  }

  real(word: string | undefined, what: string): number {
    const value = realOf(word ?? '')
    if (Number.isNaN(value)) throw this.mismatch(word, what)
    return value
  }

  private mismatch(word: string | undefined, what: string): Error {
    if (word === undefined) return this.error(`the line ends before ${what}.`)
    const remedy = /\d,\d/.test(word) ? ' Export the file with decimal points, not commas.' : ''
    return this.error(`expected ${what}, but found ${excerpt(word)}.${remedy}`)
  }
}

/** Older Windows programs write names in their own code page. */
function decode(bytes: Uint8Array): string {
  const text = UTF8.decode(bytes)
  return text.includes('\uFFFD') ? LATIN.decode(bytes) : text
}
