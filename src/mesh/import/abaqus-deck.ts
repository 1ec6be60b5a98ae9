import { withoutUtf16 } from './format'
import { excerpt, Source } from './source'

export interface NamedFile {
  readonly name: string
  readonly bytes: Uint8Array
}

/** Files that include each other many times over could otherwise be read for ever. */
const [MAX_INCLUDES, MAX_BYTES] = [1000, 2 ** 28]

const baseName = (path: string): string => path.replace(/.*[\\/]/, '').toLowerCase()

/** The file that a path refers to. A browser gives no folders, so the file's name alone may have to match. */
export function fileAt<File extends { readonly name: string }>(path: string, files: readonly File[]): File | undefined {
  return files.find(({ name }) => name === path) ?? files.find(({ name }) => baseName(name) === baseName(path))
}

/** The lines of an input file, with those of the files that it includes in their places. */
export class Deck extends Source {
  /** The files that were asked for and not supplied. */
  readonly missing = new Set<string>()
  private readonly open: { readonly file: NamedFile; readonly source: Source }[] = []
  private readonly spent = { includes: 0, bytes: 0 }

  constructor(
    bytes: Uint8Array,
    private readonly files: readonly NamedFile[],
  ) {
    super(bytes)
  }

  override get place(): string {
    const inner = this.open.at(-1)
    return inner ? `${inner.source.place} of ${inner.file.name}` : super.place
  }

  override nextLine(): string | undefined {
    for (; this.open.length > 0; this.open.pop()) {
      const line = this.open.at(-1)?.source.nextLine()
      if (line !== undefined) return line
    }
    return super.nextLine()
  }

  /** The lines of this file come next. */
  include(path: string): void {
    const file = fileAt(path, this.files)
    if (!file) return void this.missing.add(path)
    if (this.open.some((each) => each.file === file)) throw this.error(`${excerpt(path)} includes itself.`)
    const { bytes } = file
    if (++this.spent.includes > MAX_INCLUDES || (this.spent.bytes += bytes.length) > MAX_BYTES) {
      throw this.error('the file includes over 1,000 files or 256 MB, which is the limit.')
    }
    this.open.push({ file, source: new Source(withoutUtf16(bytes)) })
  }
}
