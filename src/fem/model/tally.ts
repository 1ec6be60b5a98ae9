import { COMPONENTS, type DofHandler } from '../dofs/dof-handler'

/** What one condition came to on a model. */
export interface ConditionSummary {
  readonly source: string
  /** How many nodes it took. */
  readonly nodes: number
  /** Of a load: the sums of its forces and of its moments, at λ = 1 and before any deformation. */
  readonly force?: readonly number[]
  readonly moment?: readonly number[]
}

/** A share of a load below this is rounding. */
const ROUNDING = 1e-11

/** Counts what one condition does while it is applied. */
export class Tally {
  readonly nodes = new Set<number>()
  /** Of a point load, which may act at a node that the elements do not use. */
  points?: number
  /** The loads, by unknown. Missing for a support. */
  private loads?: Map<number, number>
  private readonly total = new Float64Array(6)

  constructor(
    readonly source: string,
    private readonly dofs: DofHandler,
  ) {}

  /** `load` is a force, or a force followed by a moment. */
  addLoad(node: number, load: readonly number[], weight: number): void {
    const loads = (this.loads ??= new Map<number, number>())
    this.nodes.add(node)
    load.forEach((value, component) => {
      if (value === 0) return
      const unknown = this.dofs.find(node, component)
      if (unknown < 0)
        throw new Error(
          `These elements have no ${COMPONENTS[component]} for the load to act on. Make that component 0.`,
        )
      loads.set(unknown, (loads.get(unknown) ?? 0) + weight * value)
      this.total[component] += weight * value
    })
  }

  summary(): ConditionSummary {
    const counted = { source: this.source, nodes: this.points ?? this.nodes.size }
    if (!this.loads) return counted
    const least = ROUNDING * this.gross(() => true)
    const total = Array.from(this.total, (value) => (Math.abs(value) > least ? Number(value.toPrecision(12)) : 0))
    const [force, moment] = [total.slice(0, 3), total.slice(3)]
    return { ...counted, force, ...(moment.some((value) => value !== 0) && { moment }) }
  }

  /** Why a load has no effect, if it has none. */
  idleness(isHeld: (unknown: number) => boolean): string | undefined {
    if (!this.loads) return undefined
    const gross = this.gross(() => true)
    if (gross === 0) return 'This load is zero, so it does nothing. Give it a value, or remove it.'
    if (this.gross((unknown) => !isHeld(unknown)) > ROUNDING * gross) return undefined
    return 'This load acts only on held unknowns, so it goes straight into the supports. Move it, or release them.'
  }

  private gross(counts: (unknown: number) => boolean): number {
    let sum = 0
    for (const [unknown, value] of this.loads ?? []) if (counts(unknown)) sum += Math.abs(value)
    return sum
  }
}
