import { COMPONENTS } from '../dofs/fields'
import type { Discretization } from './discretization'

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
  /** The force and then the moment, by node. Missing for a support. */
  loads?: Map<number, number[]>
  /** Whether λ multiplies them. */
  scaled = false
  private readonly total = new Float64Array(6)

  constructor(
    readonly source: string,
    private readonly discretization: Discretization,
  ) {}

  /** `load` is a force, or a force followed by a moment. */
  addLoad(node: number, load: readonly number[], weight: number, scaled: boolean): void {
    const loads = (this.loads ??= new Map<number, number[]>())
    let sum = loads.get(node)
    if (!sum) loads.set(node, (sum = [0, 0, 0, 0, 0, 0]))
    this.nodes.add(node)
    this.scaled = scaled
    load.forEach((value, component) => {
      if (value === 0) return
      if (!this.discretization.hasComponent(node, component))
        throw new Error(
          `These elements have no ${COMPONENTS[component]} for the load to act on. Make that component 0.`,
        )
      sum[component] += weight * value
      this.total[component] += weight * value
    })
  }

  summary(): ConditionSummary {
    const counted = { source: this.source, nodes: this.points ?? this.nodes.size }
    if (!this.loads) return counted
    const least = ROUNDING * this.gross()
    const total = Array.from(this.total, (value) => (Math.abs(value) > least ? Number(value.toPrecision(12)) : 0))
    // The radial forces on a ring cancel.
    if (this.discretization.blocks[0].isAxisymmetric) total[0] = 0
    const [force, moment] = [total.slice(0, 3), total.slice(3)]
    return { ...counted, force, ...(moment.some((value) => value !== 0) && { moment }) }
  }

  /** Why a load has no effect, if it has none. */
  idleness(isHeld: (node: number, component: number) => boolean): string | undefined {
    if (!this.loads) return undefined
    const gross = this.gross()
    if (gross === 0) return 'This load is zero, so it does nothing. Give it a value, or remove it.'
    if (this.gross((node, component) => !isHeld(node, component)) > ROUNDING * gross) return undefined
    return 'This load acts only on held unknowns, so it goes straight into the supports. Move it, or release them.'
  }

  /** The sum of the sizes of the components that count. */
  gross(counts: (node: number, component: number) => boolean = () => true): number {
    let sum = 0
    for (const [node, load] of this.loads ?? [])
      for (let c = 0; c < load.length; c++) if (load[c] !== 0 && counts(node, c)) sum += Math.abs(load[c])
    return sum
  }
}
