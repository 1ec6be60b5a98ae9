import CRC32 from 'crc-32'
import { Gunzip, gzipSync } from 'fflate'
import { checkFileSize } from './file-size'

/** A file as a graph holds it. */
export interface EmbeddedFile {
  readonly name: string
  /** Its content, as gzip (RFC 1952) in base64. */
  readonly gzip: string
  /** The files that it includes, however indirectly. */
  readonly included?: readonly EmbeddedFile[]
}

/** Deflate expands a thousandfold at most, so a slice of this size cannot overshoot the limit by much. */
const SLICE = 2 ** 14

export function isEmbeddedFile(stored: unknown): stored is EmbeddedFile {
  const { name, gzip, included = [] } = Object(stored) as Partial<Record<keyof EmbeddedFile, unknown>>
  return (
    typeof name === 'string' && typeof gzip === 'string' && Array.isArray(included) && included.every(isEmbeddedFile)
  )
}

export function embedFile(name: string, bytes: Uint8Array): EmbeddedFile {
  checkFileSize(bytes.length)
  // Without a time stamp, the same content is always saved as the same text.
  const packed = gzipSync(bytes, { level: 3, mtime: 0 })
  const characters = Array.from(slices(packed), (slice) => Reflect.apply(String.fromCharCode, null, slice))
  return { name, gzip: btoa(characters.join('')) }
}

/**
 * A replacer for `JSON.stringify` that makes cache keys short. A gzip stream ends with the checksum and the size of
 * its content, so its tail stands for all of it.
 */
export function abridgeFiles(_: string, value: unknown): unknown {
  return isEmbeddedFile(value)
    ? [value.name, value.gzip.length, value.gzip.slice(-16), ...(value.included ?? [])]
    : value
}

export function contentOf({ name, gzip }: EmbeddedFile): Uint8Array {
  const damaged = new Error(`The embedded file "${name}" is damaged. Choose the file again.`)
  const intact = <Value>(read: () => Value): Value => {
    try {
      return read()
    } catch {
      throw damaged
    }
  }
  const packed = intact(() => fromBase64(gzip))
  const trailer = intact(() => new DataView(packed.buffer, packed.length - 8))
  const size = trailer.getUint32(4, true)
  if (size > 1032 * packed.length) throw damaged
  checkFileSize(size)

  const content = new Uint8Array(size)
  let filled = 0
  const stream = new Gunzip((chunk) => {
    // This throws as soon as there is more than the trailer declared.
    content.set(chunk, filled)
    filled += chunk.length
  })
  intact(() => {
    for (const slice of slices(packed)) stream.push(slice)
    stream.push(new Uint8Array(), true)
  })
  if (filled !== size || CRC32.buf(content) !== trailer.getInt32(0, true)) throw damaged
  return content
}

function fromBase64(text: string): Uint8Array {
  const characters = atob(text)
  return new Uint8Array(characters.length).map((_, i) => characters.charCodeAt(i))
}

function* slices(bytes: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += SLICE) yield bytes.subarray(at, at + SLICE)
}
