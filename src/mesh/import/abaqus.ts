import { assemble } from './abaqus-assembly'
import type { Card } from './abaqus-cards'
import { Deck, type NamedFile } from './abaqus-deck'
import { STRUCTURAL } from './abaqus-keywords'
import type { AbaqusPart } from './abaqus-part'
import { readParts } from './abaqus-parts'
import { MeshFile } from './mesh-file'
import { excerpt, type Source } from './source'

/** Reads the mesh of an Abaqus or CalculiX input file, which may include some of the `others`. */
export function readAbaqus({ bytes }: Source, others: readonly NamedFile[]): MeshFile {
  const deck = new Deck(bytes, others)
  const request = (): string =>
    `It includes ${[...deck.missing].map((path) => `"${path}"`).join(', ')}, which was not supplied. ` +
    'In the editor, choose that file too in the same field. For the command line, give the path of this file, with that one beside it.'
  let file: MeshFile
  try {
    file = readDeck(deck)
  } catch (error) {
    if (deck.missing.size === 0) throw error
    throw new Error(`${request()} Without it, ${(error as Error).message}`, { cause: error })
  }
  if (deck.missing.size === 0) return file
  if (file.elements.length === 0) throw new Error(request())
  // Often it holds only materials or steps.
  file.warnings.push(`Part of the mesh may be missing. ${request()}`)
  return file
}

function readDeck(deck: Deck): MeshFile {
  const file = new MeshFile('Abaqus', deck)
  const scopes = readParts(deck, file, (part, card, isRead) => {
    for (const option of card.unknownOptions)
      file.warnOf('Unknown options were ignored', `${excerpt(option)} of *${card.keyword}`)
    if (card.keyword === 'MPC') part.readNodeTies(card)
    else if (card.keyword === 'TIE') part.readSurfaceTies(card)
    else if (!isRead) skip(part, card)
  })
  assemble(file, scopes)
  return file
}

function skip({ file, sections }: AbaqusPart, { keyword, options }: Card): void {
  const differs = (what: string): void => file.warnOf("The structure is not the file's, since these were skipped", what)
  if (keyword.endsWith('SECTION')) sections.push(options.get('ELSET') ?? '')
  if (Number(options.get('OFFSET') ?? 0) !== 0) differs(`the OFFSET of *${keyword}`)
  if (STRUCTURAL.includes(keyword)) differs(`*${keyword}`)
  else if (!keyword.startsWith('END ')) file.skipped.add(`*${keyword}`)
}
