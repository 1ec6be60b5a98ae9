export const FORMATS = ['msh', 'inp', 'stl', 'obj'] as const
export type MeshFormat = (typeof FORMATS)[number]

/** Enough to get past a licence or a long heading. */
const HEAD_BYTES = 2 ** 16

/** Lines that only one format has. */
const MARKS: readonly [MeshFormat, RegExp][] = [
  ['msh', /^[ \t]*\$(MeshFormat|NOD)\s/m],
  ['stl', /^\s*solid\b[^]*?(\0|\n\s*(facet|endsolid)\b)/i],
  ['inp', /^[ \t]*\*[ \t]*(heading|node?|elem\w*|inc\w*|part)[ \t]*(,|$)/im],
  ['obj', /^[ \t]*v([ \t]+[-+.\d]\S*){3}/m],
]

/** The format of a mesh file, told from its content alone. */
export function formatOf(content: Uint8Array): MeshFormat | undefined {
  if (isWholeBinaryStl(content)) return 'stl'
  const head = new TextDecoder().decode(withoutUtf16(content.subarray(0, HEAD_BYTES)))
  return MARKS.find(([, mark]) => mark.test(head))?.[0]
}

/** Its header may say anything, but its length follows from its count of facets. */
function isWholeBinaryStl({ buffer, byteOffset, length }: Uint8Array): boolean {
  return length > 84 && length === 84 + 50 * new DataView(buffer, byteOffset).getUint32(80, true)
}

/** Windows editors and shells may save text as UTF-16, with a byte-order mark. */
export function withoutUtf16(bytes: Uint8Array): Uint8Array {
  const encoding = { '255,254': 'utf-16le', '254,255': 'utf-16be' }[bytes.subarray(0, 2).join()]
  return encoding ? new TextEncoder().encode(new TextDecoder(encoding).decode(bytes)) : bytes
}

/** Whether a file is a mesh in a known format, whatever its name. It needs the whole file. */
export const isMesh = (bytes: Uint8Array): boolean => formatOf(bytes) !== undefined
