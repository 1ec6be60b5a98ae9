import { strToU8, Zip, ZipDeflate } from 'fflate'
import type { Run } from '../../graph/result'
import { SOLUTION } from '../../graph/solution'
import { paraViewFiles } from '../../plot/paraview'

/** The ParaView files of one run, as a zip archive. */
export function paraViewArchive(run: Run): Blob {
  const chunks: BlobPart[] = []
  const zip = new Zip((error, chunk) => {
    if (error) throw error
    chunks.push(chunk.slice())
  })
  for (const [name, content] of paraViewFiles([run], (each) => each[SOLUTION])) {
    const file = new ZipDeflate(name, { level: 1 })
    zip.add(file)
    file.push(strToU8(content), true)
  }
  zip.end()
  return new Blob(chunks, { type: 'application/zip' })
}
