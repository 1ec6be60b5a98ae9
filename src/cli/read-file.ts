import { createReadStream } from 'node:fs'
import { stat } from 'node:fs/promises'
import { checkFileSize } from '../graph/file-size'
import { explained } from './system-error'

export async function readFile(path: string): Promise<Buffer> {
  try {
    checkFileSize((await stat(path)).size)
    // A pipe has no size beforehand, so the limit is watched while reading too.
    const chunks: Buffer[] = []
    let bytes = 0
    for await (const chunk of createReadStream(path)) {
      checkFileSize((bytes += chunk.length))
      chunks.push(chunk)
    }
    return Buffer.concat(chunks)
  } catch (error) {
    throw explained(error, `Cannot read "${path}"`)
  }
}
