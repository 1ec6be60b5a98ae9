import { cellOf, type Mesh } from '../mesh/mesh'
import { Selection } from '../mesh/select'
import { shapeOf } from '../mesh/shapes'
import { lagrange, type Interpolation } from './interpolation'
import { nodesOfElement, type Body } from './part'
import type { Unknowns } from './unknowns'

/** Elements, or edges of elements, that share an interpolation. */
export interface Patch {
  readonly body: Body
  readonly interpolation: Interpolation
  readonly elements: readonly ArrayLike<number>[]
}

/** The discretised parts of a model, where conditions and probes look for their places. */
export class Site {
  private readonly active: number[]

  constructor(
    readonly mesh: Mesh,
    readonly bodies: readonly Body[],
    readonly unknowns: Unknowns,
  ) {
    this.active = unknowns.nodes()
  }

  nodes(where: string): number[] {
    return this.select(where).nodes()
  }

  elements(where: string): Patch[] {
    const selection = this.select(where)
    const patches = this.bodies.map((body) => {
      const chosen = [...body.cells.keys()].filter((element) => selection.hasCell(body.cells[element]))
      return {
        body,
        interpolation: body.interpolation,
        elements: chosen.map((element) => nodesOfElement(body, element)),
      }
    })
    return selection.nonEmpty(
      patches.filter(({ elements }) => elements.length > 0),
      'whole cell',
    )
  }

  /** Each edge once, even if two cells share it. */
  edges(where: string): Patch[] {
    const selection = this.select(where)
    const seen = new Set<number>()
    const patches = this.bodies.map((body) => {
      const curved = body.interpolation.nodes.length > 4
      const elements: number[][] = []
      for (const cell of new Set(body.cells)) {
        const nodes = cellOf(this.mesh, cell)
        for (const edge of shapeOf(nodes).edges) {
          const [start, middle, end] = edge.map((k) => nodes[k])
          if (seen.has(middle) || !selection.hasAll([start, middle, end])) continue
          seen.add(middle)
          elements.push(curved ? [start, middle, end] : [start, end])
        }
      }
      return { body, interpolation: lagrange(1, curved ? 2 : 1), elements }
    })
    return selection.nonEmpty(
      patches.filter(({ elements }) => elements.length > 0),
      'whole edge',
    )
  }

  private select(where: string): Selection {
    return new Selection(this.mesh, where, this.active)
  }
}
