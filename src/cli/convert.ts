import { writeFile } from 'node:fs/promises'
import { builtinNodes } from '../../nodes'
import { meshImport } from '../../nodes/mesh/import'
import { convertDeck } from '../deck/read/convert-deck'
import { omissionText } from '../deck/read/findings'
import { writeGraph } from '../graph/write-graph'
import { embedPath } from './embed-path'
import { explained } from './system-error'
import { printLines } from './terminal'
import { writeDeck, type WriteDeckOptions } from './write-deck'

/** The names' endings say which way it goes. */
export async function convert(from: string, to: string, options: WriteDeckOptions): Promise<void> {
  const way = [from, to].map((path) => /\.\w+$/.exec(path)?.[0].toLowerCase()).join(' to ')
  if (way === '.inp to .json') process.exitCode = await readDeck(from, to, options)
  else if (way === '.json to .inp') process.exitCode = await writeDeck(from, to, options)
  else
    throw new Error(
      'convert takes a deck (.inp) to a graph (.json), or a graph to a deck. Give the files those endings.',
    )
}

async function readDeck(from: string, to: string, { skipUnconverted }: WriteDeckOptions): Promise<number> {
  const { graph, omissions, notes } = convertDeck(await embedPath('.', from, meshImport.params.file))
  const isRefused = !graph || (omissions.length > 0 && !skipUnconverted)
  printLines(
    process.stderr,
    omissions.map((omission) => `${isRefused ? 'error' : 'warning'}: ${omissionText(omission)}`),
  )
  if (isRefused) {
    const remedy = graph ? 'To go on without it, add --skip-unconverted.' : 'No element is left without it.'
    printLines(process.stderr, [`${from} was not converted, since the above would change the answer. ${remedy}`])
    return 2
  }
  await writeFile(to, writeGraph(graph, builtinNodes)).catch((error: unknown) => {
    throw explained(error, `Cannot write "${to}"`)
  })
  printLines(process.stdout, [
    ...notes.map((note) => `note: ${note}`),
    `Wrote ${to}, with ${graph.nodes.length} nodes.`,
  ])
  return 0
}
