import type { NodeInterface } from '../../graph/define-node'

export interface Family {
  readonly title: string
  readonly definitions: readonly NodeInterface[]
}

const IRREGULAR_PLURALS = new Map([
  ['mesh', 'Meshes'],
  ['analysis', 'Analyses'],
  ['data', 'Data'],
  ['integrator', 'Integrators'],
  ['linear', 'Linear solvers'],
])

export function familyOf({ type }: NodeInterface): string {
  const [family] = type.split('.')
  return IRREGULAR_PLURALS.get(family) ?? `${family[0].toUpperCase()}${family.slice(1)}s`
}

/** The types that match every word of `query`, the best first. Summaries are searched only when nothing else matches. */
export function searchNodes(query: string, types: readonly NodeInterface[]): NodeInterface[] {
  const phrase = plain(query.trim())
  if (phrase === '') return [...types]
  const has = (...texts: string[]): boolean =>
    phrase.split(/\s+/).every((word) => plain(texts.join(' ')).includes(word))
  const rankOf = (each: NodeInterface): number => {
    const [title, keywords] = [plain(each.title), plain(each.keywords ?? '').split(', ')]
    const names = [each.title, each.type, familyOf(each)]
    const tests = [
      title === phrase,
      keywords.includes(phrase),
      title.startsWith(phrase),
      has(...names),
      has(...names, ...keywords),
    ]
    return tests.indexOf(true)
  }
  const found = types.filter((each) => rankOf(each) >= 0).sort((a, b) => rankOf(a) - rankOf(b))
  return found.length > 0 ? found : types.filter(({ title, summary }) => has(title, summary))
}

export function byFamily(types: readonly NodeInterface[]): Family[] {
  return [...new Set(types.map(familyOf))].map((title) => ({
    title,
    definitions: types.filter((each) => familyOf(each) === title),
  }))
}

/** So that "pade" finds Padé. */
const plain = (text: string): string => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()
