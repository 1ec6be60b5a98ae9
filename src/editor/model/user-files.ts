import { embedFile, type EmbeddedFile } from '../../graph/embedded-file'
import { checkFileSize } from '../../graph/file-size'

export async function embed(file: File): Promise<EmbeddedFile> {
  checkFileSize(file.size)
  const embedded = embedFile(file.name, new Uint8Array(await file.arrayBuffer()))
  // A graph that could be saved but not opened again would be lost work.
  checkFileSize(embedded.gzip.length)
  return embedded
}
