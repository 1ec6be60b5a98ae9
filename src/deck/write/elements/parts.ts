import type { Loading } from '../../../fem/model/loading'
import { NodeError } from '../../../graph/fault'
import { groupBy } from '../../../graph/group-by'
import type { Draft } from '../draft'
import { writeAxialSprings, writeBars } from './bars'
import { writeBeams } from './beams'
import type { SectionWriter } from './sections'
import { writeShells } from './shells'
import { writeSolids } from './solids'

const WRITERS: Readonly<Record<string, SectionWriter | undefined>> = {
  'element.dkt': writeShells,
  'element.shell': writeShells,
  'element.rod': writeBeams,
  'element.segment-rod': writeBeams,
  'element.truss': writeBars,
  'element.spring': writeAxialSprings,
  'element.solid': writeSolids,
}

/** Writes the elements of every part, with their sections and materials. */
export function writeParts(draft: Draft, loadings: readonly Loading[]): void {
  const heatings = loadings.flatMap((loading) => loading.heatings)
  for (const block of draft.standIn.blocks.toSorted((a, b) => b.shape.dimension - a.shape.dimension)) {
    const write = WRITERS[draft.graph.typeOf(block.source)]
    if (!write)
      throw new NodeError(
        block.source,
        'CalculiX has no counterpart of this element. Use a shell, a solid, element.rod or element.truss.',
      )
    const isHeated = (element: number): boolean =>
      heatings.some((heating) => heating.block === block && heating.covers(block.cells[element]))
    for (const [heated, elements] of groupBy(block.cells.keys(), isHeated))
      write(draft, { block, elements, isHeated: heated, loadings })
  }
}
