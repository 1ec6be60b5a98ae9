import { readPlacement, readSystem, stay } from './abaqus-axes'
import { cardsOf, type Card } from './abaqus-cards'
import type { Deck } from './abaqus-deck'
import { fillNodes, generateElements, generateNodes } from './abaqus-generators'
import { folded, UNREADABLE } from './abaqus-keywords'
import { AbaqusPart } from './abaqus-part'
import { scopesOf, type Instance, type Scope } from './abaqus-scope'
import type { MeshFile } from './mesh-file'
import { excerpt } from './source'

const READERS = new Map<string, (part: AbaqusPart, card: Card) => unknown>([
  ['NODE', (part, card) => part.readNodes(card)],
  ['ELEMENT', (part, card) => part.readElements(card)],
  ['NSET', (part, card) => part.readSet('node', card)],
  ['ELSET', (part, card) => part.readSet('element', card)],
  ['SURFACE', (part, card) => part.readSurface(card)],
  ['SYSTEM', (part, card) => (part.toGlobal = readSystem(part.source, card))],
  ['NGEN', generateNodes],
  ['NFILL', fillNodes],
  ['ELGEN', generateElements],
])

/** Told of each card, in the part that it stands in. The rows of one that `isRead` are spent. */
export type CardVisitor = (part: AbaqusPart, card: Card, isRead: boolean) => void

/** Reads the nodes, elements and sets of a deck, and places its instances. */
export function readParts(deck: Deck, file: MeshFile, visit: CardVisitor): Scope[] {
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
    const { keyword } = card
    if (UNREADABLE.includes(keyword))
      throw deck.error(`*${keyword} cannot be read. Export the mesh with every node and element written out.`)
    const [read, bracket] = [READERS.get(keyword), /^(END )?(PART|INSTANCE|ASSEMBLY)$/.exec(keyword)]
    if (read) read(current, card)
    else if (bracket?.[1]) {
      if (keyword !== `END ${open.pop()}`) throw deck.error(`*${keyword} has no beginning.`)
      current = model
    } else if (bracket) begin(card)
    visit(current, card, Boolean(read ?? bracket))
  }
  if (open.length > 0) throw deck.truncated(`*END ${open.at(-1)}`)
  file.warnIfCut()

  // A file of parts alone, with no assembly, means each as it stands.
  return scopesOf(file, instances.length > 0 ? instances : [...parts.values()], model)
}
