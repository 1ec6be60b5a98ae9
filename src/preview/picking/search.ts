import { Selection } from '../../mesh/select'
import type { Locus } from './conditions'
import { centreOf, type Piece, type Topology } from './topology'

/** Looks for the fewest conditions that select `wanted` and nothing else. Each is tried as a selection would read it. */
export class Search {
  private readonly others: readonly number[]
  private readonly passing = new Map<string, ReadonlySet<number>>()

  constructor(
    private readonly topology: Topology,
    private readonly wanted: ReadonlySet<number>,
  ) {
    this.others = topology.nodes.filter((node) => !wanted.has(node))
  }

  /** The closest that these conditions come. `thicker` are the cells of one more dimension than what is wanted. */
  conjunction(offered: readonly Locus[], bounds: readonly string[], thicker: readonly Piece[]): string | undefined {
    const loci = offered.filter(({ text }) => [...this.wanted].every((node) => this.nodesOf(text).has(node)))
    const kept = this.pruned(loci.map(({ text }) => text))
    const strays = new Set(this.strays(kept))
    // Bounds could shut such a cell out of this mesh, but would let a part of it into a finer one.
    if (thicker.some((cell) => strays.has(centreOf(cell)) && cell.every((node) => this.passes(node, kept))))
      return undefined
    const cuts = loci.some((locus) => locus.cuts && kept.includes(locus.text))
    const planes = loci.filter(({ axis }) => axis !== undefined).map(({ text }) => text)
    const limits = cuts ? [...planes, ...bounds].filter((text) => this.narrows(text)) : this.pruned(bounds, kept)
    return [...new Set([...kept, ...limits])].join(' and ') || undefined
  }

  isExact(text: string): boolean {
    return this.nodesOf(text).size === this.wanted.size && this.strays([text]).length === 0
  }

  /** Drops, from the last to the first, each text without which no more nodes pass. */
  pruned(texts: readonly string[], besides: readonly string[] = []): string[] {
    const count = (list: readonly string[]): number => this.strays([...besides, ...list]).length
    const fewest = count(texts)
    return texts.reduceRight<string[]>(
      (kept, text) => {
        const rest = kept.filter((each) => each !== text)
        return count(rest) === fewest ? rest : kept
      },
      [...texts],
    )
  }

  narrows(text: string): boolean {
    return this.strays([text]).length < this.others.length
  }

  /** The unwanted nodes that pass. */
  strays(texts: readonly string[]): number[] {
    return this.others.filter((node) => this.passes(node, texts))
  }

  private passes(node: number, texts: readonly string[]): boolean {
    return texts.every((text) => this.nodesOf(text).has(node))
  }

  private nodesOf(text: string): ReadonlySet<number> {
    const known = this.passing.get(text)
    if (known) return known
    const { mesh, nodes } = this.topology
    const selection = new Selection(mesh, text, nodes)
    const passing = new Set(nodes.filter((node) => selection.hasAll([node])))
    this.passing.set(text, passing)
    return passing
  }
}
