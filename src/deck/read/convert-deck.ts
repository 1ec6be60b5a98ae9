import { contentOf, embedFile, type EmbeddedFile } from '../../graph/embedded-file'
import { EMPTY_GRAPH, type Annotation, type Graph } from '../../graph/graph'
import { Analyses } from './analyses'
import { Transforms } from './axes'
import type { Conversion } from './conversion'
import { Findings, omissionText, type Omission } from './findings'
import { GraphBuilder } from './graph-builder'
import { Groups } from './groups'
import { findRotationNodes } from './joints'
import { MATERIAL_DATA } from './keywords'
import { Materials } from './materials'
import { meshText } from './mesh-text'
import { addModelData } from './model'
import { mergeNodes } from './mpcs'
import { ParsedDeck } from './parsed-deck'
import { shellsToTurn } from './shell-sides'
import { History } from './steps'
import { Structure } from './structure'

export interface ConvertedDeck {
  /** It lacks the `omissions`, and has a note that lists them. It is missing if they leave no element. */
  readonly graph?: Graph
  readonly omissions: readonly Omission[]
  /** What was passed over or is done in another way, with little or no effect on the answer. */
  readonly notes: readonly string[]
}

/** They change nothing unless something refers to them. */
const DEFINITIONS = ['MATERIAL', 'ORIENTATION', 'AMPLITUDE', ...MATERIAL_DATA]

/** The graph of an Abaqus or CalculiX input file, with the files that it includes. A fault of the file is thrown. */
export function convertDeck(file: EmbeddedFile): ConvertedDeck {
  try {
    return convert(file)
  } catch (error) {
    const { message } = error as Error
    throw new Error(`${file.name}${/^line \d/.test(message) ? ',' : ':'} ${message}`, { cause: error })
  }
}

function convert(file: EmbeddedFile): ConvertedDeck {
  const [findings, graph] = [new Findings(), new GraphBuilder()]
  const included = (file.included ?? []).map((each) => ({ name: each.name, bytes: contentOf(each) }))
  const deck = new ParsedDeck(contentOf(file), included, findings)
  mergeNodes(deck)
  const structure = new Structure(deck)
  const [transforms, groups] = [new Transforms(deck, findings), new Groups(deck, structure)]
  const conversion: Conversion = {
    deck,
    findings,
    structure,
    transforms,
    groups,
    graph,
    turned: shellsToTurn(structure, deck.elements),
  }
  findRotationNodes(conversion)
  const history = new History(conversion)
  const materials = new Materials(conversion, history)

  graph.frame('Mesh, materials and sections')
  const mesh = graph.add('mesh.import')
  const data = addModelData(conversion, history, materials, mesh)
  if (data.parts.length > 0) new Analyses(conversion, data, materials, history.hasSmallPaths).addAll(history)
  deck.close(DEFINITIONS)
  const [{ omissions }, notes] = [findings, [...findings.notes]]
  if (data.parts.length === 0) {
    if (omissions.length > 0) return { omissions, notes }
    throw new Error('No element has a section, so this is only a mesh. Give it to a mesh.import node.')
  }
  const stem = file.name.replace(/\.inp$/i, '')
  graph.setParams(mesh, { file: embedFile(`${stem}-mesh.inp`, new TextEncoder().encode(meshText(conversion))) })
  const heading = deck.statements
    .find(({ keyword }) => keyword === 'HEADING')
    ?.filled.at(0)
    ?.fields.join(', ')
  const lost = omissions.length > 0 ? ' Some of it was left out, so its results are not those of the deck.' : ''
  const description = `Converted from the ${deck.dialect} deck ${file.name}.${lost}`
  const header = { ...EMPTY_GRAPH, title: (heading ?? stem).slice(0, 100), description }
  return { graph: { ...header, ...graph.build(), notes: notesOf(omissions, notes) }, omissions, notes }
}

function notesOf(omissions: readonly Omission[], notes: readonly string[]): Annotation[] {
  const lists = [
    ['Left out of the deck', ...omissions.map(omissionText)],
    ['Notes on the deck', ...notes],
  ].filter(({ length }) => length > 1)
  return lists.map((lines, k) => {
    const height = 30 + lines.reduce((sum, { length }) => sum + 20 * (1 + Math.ceil(length / 55)), 0)
    return { id: `note${k + 1}`, text: lines.join('\n\n'), position: [0, -height - 40], size: [420, height] }
  })
}
