import { cellOf, nodeCount, type Mesh } from '../../mesh/mesh'
import { ancestryOf, type NodeOrigin } from '../../mesh/refine'
import type { Selection } from '../../mesh/select'
import type { JointSite } from '../joints/site'
import type { PointShares } from '../loads/point-shares'

/** What a `where` picks from a model. */
export interface Picks extends Pick<Selection, 'hasCell' | 'hasAll' | 'nonEmpty' | 'searches'> {
  readonly hasNode: (node: number) => boolean
  /** An edge is given by its three nodes, in any order. */
  readonly hasEdge: (nodes: readonly number[]) => boolean
}

/** Carries selections from a mesh to the same mesh refined once, so that supports and loads stay what they were. */
export class Refinement {
  private readonly origins: readonly NodeOrigin[]
  private readonly parentCells: readonly number[]
  /** The numbers that the coarse mesh's nodes have in the fine one. */
  readonly kept: number[] = []

  /** Joints have `added` nodes to each mesh, after its own. If `only` is given, those cells alone were halved. */
  constructor(
    coarse: Mesh,
    private readonly fine: Mesh,
    added: number,
    only?: ReadonlySet<number>,
  ) {
    const { origins, parentCells } = ancestryOf(coarse, fine, only)
    for (let k = 0; k < added; k++) {
      const own = [nodeCount(coarse) + k]
      origins[nodeCount(fine) + k] = { between: own, owner: own, centre: own[0] }
    }
    this.origins = origins
    this.parentCells = parentCells
    this.origins.forEach(({ between }, node) => between.length === 1 && (this.kept[between[0]] = node))
  }

  picks(coarse: Picks): Picks {
    const { origins, parentCells } = this
    return {
      searches: coarse.searches,
      nonEmpty: coarse.nonEmpty,
      // Across the corner of a triangle, a node lies between two selected edges but on neither.
      hasNode: (node) => origins[node].between.every(coarse.hasNode) && coarse.hasNode(origins[node].centre),
      hasCell: (cell) => coarse.hasCell(parentCells[cell]),
      hasAll: (nodes) => nodes.every((node) => coarse.hasAll(origins[node].owner)),
      // The new edges inside a coarse cell were not there to be selected.
      hasEdge: (nodes) =>
        nodes
          .map((node) => origins[node].owner)
          .every((owner) => owner.length === 1 || (owner.length === 3 && coarse.hasEdge(owner))),
    }
  }

  site<Site extends JointSite>(site: Site): Site {
    const { node, ends } = site
    const { kept, parentCells, fine } = this
    const refined = ends.map((end) => {
      const first = parentCells.indexOf(end.cell)
      return { node: kept[end.node], cell: cellOf(fine, first).includes(kept[end.node]) ? first : first + 1 }
    })
    return { ...site, node: node < 0 ? node : kept[node], ends: refined }
  }

  /** A new node gets the mean of those that it lies between, if they all have a value. */
  values(coarse: ReadonlyMap<number, number>): Map<number, number> {
    const fine = new Map<number, number>()
    this.origins.forEach(({ between }, node) => {
      const mean = between.reduce((sum, each) => sum + (coarse.get(each) ?? NaN), 0) / between.length
      if (!Number.isNaN(mean)) fine.set(node, mean)
    })
    return fine
  }

  shares(coarse: PointShares): PointShares {
    return coarse.map((nodes) => nodes.map((node) => this.kept[node]))
  }
}
