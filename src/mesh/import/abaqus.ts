import { assemble, type Instance } from './abaqus-assembly'
import { readPlacement, readSystem, stay } from './abaqus-axes'
import { cardsOf, type Card } from './abaqus-cards'
import { Deck, type NamedFile } from './abaqus-deck'
import { fillNodes, generateElements, generateNodes } from './abaqus-generators'
import { folded, STRUCTURAL, UNREADABLE } from './abaqus-keywords'
import { AbaqusPart } from './abaqus-part'
import { MeshFile } from './mesh-file'
import { excerpt, type Source } from './source'

const READERS = new Map<string, (part: AbaqusPart, card: Card) => unknown>([
  ['NODE', (part, card) => part.readNodes(card)],
  ['ELEMENT', (part, card) => part.readElements(card)],
  ['NSET', (part, card) => part.readSet('node', card)],
  ['ELSET', (part, card) => part.readSet('element', card)],
  ['MPC', (part, card) => part.readNodeTies(card)],
  ['TIE', (part, card) => part.readSurfaceTies(card)],
  ['SURFACE', (part, card) => part.readSurface(card)],
  ['SYSTEM', (part, card) => (part.toGlobal = readSystem(part.source, card))],
  ['NGEN', generateNodes],
  ['NFILL', fillNodes],
  ['ELGEN', generateElements],
])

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
  const model = new AbaqusPart(deck, file)
  const parts = new Map<string, Instance>()
  const instances: Instance[] = []
  const open: string[] = []
  let current = model

  function begin(card: Card): void {
    const { keyword, options } = card
    if (current !== model) throw deck.error(`*END ${open.at(-1)} is missing before *${keyword}.`)
    open.push(keyword)
    if (keyword === 'ASSEMBLY') return
    const [name = '', partName = ''] = [options.get('NAME'), options.get('PART')]
    current = new AbaqusPart(deck, file)
    file.checkLimit('groups', parts.size + instances.length)
    if (keyword === 'PART') return void parts.set(folded(name), { name, parts: [current], move: stay })
    const part = parts.get(folded(partName))
    if (!part) throw deck.error(`the instance ${excerpt(name)} is of a part ${excerpt(partName)} that is not defined.`)
    instances.push({ name, parts: [...part.parts, current], move: readPlacement(deck, card) })
  }

  for (const card of cardsOf(deck)) {
    const { keyword, unknownOptions } = card
    for (const option of unknownOptions)
      file.warnOf('Unknown options were ignored', `${excerpt(option)} of *${keyword}`)
    const read = READERS.get(keyword)
    if (read) read(current, card)
    else if (/^(PART|INSTANCE|ASSEMBLY)$/.test(keyword)) begin(card)
    else if (/^END (PART|INSTANCE|ASSEMBLY)$/.test(keyword)) {
      if (keyword !== `END ${open.pop()}`) throw deck.error(`*${keyword} has no beginning.`)
      current = model
    } else skip(current, card)
  }
  if (open.length > 0) throw deck.truncated(`*END ${open.at(-1)}`)
  file.warnIfCut()

  // A file of parts alone, with no assembly, means each as it stands.
  assemble(file, instances.length > 0 ? instances : [...parts.values()], model)
  return file
}

function skip({ source, file, sections }: AbaqusPart, { keyword, options }: Card): void {
  if (UNREADABLE.includes(keyword)) {
    throw source.error(`*${keyword} cannot be read. Export the mesh with every node and element written out.`)
  }
  const differs = (what: string): void => file.warnOf("The structure is not the file's, since these were skipped", what)
  if (keyword.endsWith('SECTION')) sections.push(options.get('ELSET') ?? '')
  if (Number(options.get('OFFSET') ?? 0) !== 0) differs(`the OFFSET of *${keyword}`)
  if (STRUCTURAL.includes(keyword)) differs(`*${keyword}`)
  else if (!keyword.startsWith('END ')) file.skipped.add(`*${keyword}`)
}
