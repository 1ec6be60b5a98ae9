const MAX_FILE_BYTES = 256 * 2 ** 20

/** Call this with a file's size before reading it. */
export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw new Error(`The file has ${Math.ceil(bytes / 2 ** 20)} MB. The limit is 256 MB.`)
}
