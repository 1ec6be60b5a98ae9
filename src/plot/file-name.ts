/** The user's text as a file name without its extension: harmless on every system, and never a path. */
export function fileStem(text: string, fallback: string): string {
  const words = text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []
  const stem = [...words.join('-')].slice(0, 60).join('')
  // Windows keeps these names for devices.
  return stem === '' || /^(con|prn|aux|nul|com\d|lpt\d)$/.test(stem) ? fallback : stem
}
