import { builtinNodes } from '../../../nodes'
import { loadNodes } from '../../../nodes/toolkit'
import { catalogueOf, type Catalogue } from '../../graph/catalogue'
import type { NodeDefinition } from '../../graph/define-node'
import type { GraphNode } from '../../graph/graph'

const offered = [...builtinNodes]
const byType = new Map(catalogueOf(offered))
const moduleUrls: string[] = []

/** The node types on offer. The page and the worker both take them from here. */
export const definitions: readonly NodeDefinition[] = offered
export const catalogue: Catalogue = byType
export const nodeModules: readonly string[] = moduleUrls

/** Adds the nodes of some modules. It must be done before the editor is shown. */
export async function addNodeModules(urls: readonly string[]): Promise<void> {
  const all = [...new Set([...moduleUrls, ...urls])]
  offered.splice(0, Infinity, ...(await loadNodes(all)))
  moduleUrls.splice(0, Infinity, ...all)
  for (const definition of offered) byType.set(definition.type, definition)
}

export interface Family {
  readonly title: string
  readonly definitions: readonly NodeDefinition[]
}

const IRREGULAR_PLURALS = new Map([
  ['mesh', 'Meshes'],
  ['analysis', 'Analyses'],
  ['data', 'Data'],
  ['linear', 'Linear solvers'],
])

const familyOf = ({ type }: NodeDefinition): string => type.split('.')[0]

const titleOf = (family: string): string =>
  IRREGULAR_PLURALS.get(family) ?? `${family[0].toUpperCase()}${family.slice(1)}s`

/** The types that match every word of `query`, by family. Summaries are searched only when no name matches. */
export function searchLibrary(query: string): Family[] {
  const words = plain(query).split(/\s+/)
  const matching = (text: (definition: NodeDefinition) => string): NodeDefinition[] =>
    definitions.filter((definition) => words.every((word) => plain(text(definition)).includes(word)))
  const byName = matching((each) => `${each.title} ${each.type} ${titleOf(familyOf(each))}`)
  const found = byName.length > 0 ? byName : matching((each) => `${each.title} ${each.summary}`)
  return [...new Set(found.map(familyOf))].map((family) => ({
    title: titleOf(family),
    definitions: found.filter((definition) => familyOf(definition) === family),
  }))
}

/** So that "pade" finds Padé. */
const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()

export const nodeTitle = (node: GraphNode): string => node.label || (catalogue.get(node.type)?.title ?? node.type)

export const socketColour = (name = 'unknown'): string => `var(--socket-${name}, var(--muted))`
