import { embedFile, type EmbeddedFile } from '../../graph/embedded-file'
import { checkFileSize } from '../../graph/read-graph'
import { definitions } from './library'

/** The node type and parameter that take a file with this ending. There is none for a graph file. */
export function readerOf(file: File): { type: string; param: string } | undefined {
  const fits = (ending: string): boolean => file.name.toLowerCase().endsWith(ending)
  return definitions
    .flatMap(({ type, params }) => Object.entries(params).map(([param, spec]) => ({ type, param, spec })))
    .find(({ spec }) => spec.kind === 'file' && spec.accept.some(fits))
}

export async function textOf(file: File): Promise<string> {
  checkFileSize(file.size)
  return file.text()
}

export async function embed(file: File): Promise<EmbeddedFile> {
  checkFileSize(file.size)
  const embedded = embedFile(file.name, new Uint8Array(await file.arrayBuffer()))
  // A graph that could be saved but not opened again would be lost work.
  checkFileSize(embedded.gzip.length)
  return embedded
}
