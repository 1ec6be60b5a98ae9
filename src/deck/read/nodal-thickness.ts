import type { PlacedElement } from '../../mesh/import/abaqus-scope'
import type { Conversion } from './conversion'
import type { Statement } from './statement'

/** The sizes that *NODAL THICKNESS gives the elements of a section, if it gives any. Ours are the same all over. */
export function nodalThickness(
  { deck, structure, findings }: Conversion,
  section: Statement,
  elements: readonly PlacedElement[],
): number[] | undefined {
  const cards = deck.take('NODAL THICKNESS')
  // Older CalculiX decks have no such option, and use the values wherever there are some.
  if (!(section.flag('NODAL THICKNESS') ?? deck.dialect === 'CalculiX') || cards.length === 0) return undefined
  const rows = cards.flatMap(({ filled }) => filled)
  const given = new Map(rows.flatMap((row) => row.nodes(0).map((node) => [node, row] as const)))
  const found = elements.flatMap((element) => structure.nodesOf(element)).map((node) => given.get(node))
  const sizes = found.flatMap((row) => (row ? [[row.positive(1), row.real(2, 0)]] : []))
  if (sizes.length === 0) return undefined
  if (sizes.length < found.length || sizes.some(([a, b]) => a !== sizes[0][0] || b !== sizes[0][1]))
    findings.omit(cards[0], 'a thickness that varies within a section has no counterpart, so its mean is taken.')
  return [0, 1].map((k) => sizes.reduce((sum, size) => sum + size[k], 0) / sizes.length)
}
