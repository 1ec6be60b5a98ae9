/** Abaqus and CalculiX decks, which may come in several files. */
import { meshImport } from '../../../nodes/mesh/import'
import { contentOf, isEmbeddedFile, type EmbeddedFile } from '../../graph/embedded-file'
import type { Graph, GraphNode } from '../../graph/graph'
import { pathsNamedBy } from '../../graph/including-file'
import { withChosenFiles } from './chosen-files'
import { embed } from './user-files'

const filesOf = ({ included = [], ...main }: EmbeddedFile): EmbeddedFile[] => [main, ...included]

/** For each of `files` that includes others of them or is included, the main file with all that it includes. */
export async function decksAmong(files: readonly File[]): Promise<Map<File, EmbeddedFile>> {
  if (files.length < 2) return new Map()
  // A file that cannot be read is reported when its turn comes.
  const embedded = await Promise.all(files.map((file) => embed(file).catch(() => undefined)))
  const readable = embedded.filter((file) => file !== undefined)
  if (!readable.some((file) => pathsNamedBy(meshImport.params.file, contentOf(file)).length > 0)) return new Map()
  const all = { ...readable[0], included: readable.slice(1) }
  return new Map(
    embedded.flatMap((file, i) => {
      const deck = file && withChosenFiles(all, [file])
      return deck?.included ? [[files[i], deck]] : []
    }),
  )
}

/** What a mesh node holds once it is given `file`, which may complete its deck, update it or replace it. */
export function withFile({ params }: GraphNode, file: EmbeddedFile): EmbeddedFile {
  return withChosenFiles(isEmbeddedFile(params?.file) ? params.file : undefined, filesOf(file))
}

/** The node whose deck includes `file`. That is the node `target`, or else one that still lacks the file. */
export function nodeIncluding({ nodes }: Graph, file: EmbeddedFile, target?: GraphNode): GraphNode | undefined {
  return [...(target ? [target] : []), ...nodes].find((node) => {
    const present = node.params?.file
    if (node.type !== meshImport.type || !isEmbeddedFile(present)) return false
    const lacks = filesOf(present).every(({ name }) => name !== file.name)
    return (lacks || node === target) && withFile(node, file).name !== file.name
  })
}
