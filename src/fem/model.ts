import type { Problem, State } from '../solve/problem'
import { Equations } from './assembly/equations'
import { AssembledProblem } from './assembly/problem'
import type { Condition } from './conditions/condition'
import { balanceEnclosures } from './conditions/enclosure'
import { checkSupports } from './conditions/mechanism'
import { discretize, meanEdge } from './discretize'
import { Loading } from './loading'
import { blame, ModelError, type Remark } from './model-error'
import type { Part, Physics } from './part'
import type { Snapshot } from './reader'
import type { Site } from './site'
import type { Solvable } from './solvable'
import { strainDoubt } from './strain-doubt'
import type { Values } from './term'

/** Parts with their supports and loads. */
export class Model implements Solvable {
  readonly readers = new Map()
  readonly site: Site
  readonly loading: Loading
  readonly problem: AssembledProblem
  private readonly equations: Equations

  constructor(
    readonly source: string,
    parts: readonly Part[],
    conditions: readonly Condition[],
    report: (remark: Remark) => void = () => undefined,
  ) {
    const site = (this.site = discretize(parts, report))
    this.loading = new Loading(site.unknowns)
    const ordered = conditions.toSorted((a, b) => Number(b.prevails ?? false) - Number(a.prevails ?? false))
    for (const condition of ordered)
      blame((this.loading.source = condition.source), () => condition.apply(site, this.loading))
    checkSupports(site, this.loading, source)
    if (site.physics === 'fluid') balanceEnclosures(site, this.loading, source)
    this.equations = new Equations(site, this.loading)
    this.problem = this.embed()
    this.loading.remarks.forEach((remark) => report(remark))
  }

  get physics(): Physics {
    return this.site.physics
  }

  /** Held ones too, but not the pressures of a flow, which are eliminated. */
  get unknowns(): number {
    return this.site.unknowns.nodal
  }

  requireLoad(orConstant: boolean): void {
    const { size } = this.problem
    const moves = (problem?: Problem): boolean =>
      problem?.linearize(new Float64Array(size + 1)).loadRate.some((force) => force !== 0) ?? false
    const driven = [...this.loading.holds.values()].some(({ value }) => value !== 0)
    if (driven || moves(this.problem) || (orConstant && moves(this.problem.preload))) return
    const text =
      this.loading.scaled.some((force) => force !== 0) || this.loading.followers.length > this.loading.beddings.length
        ? 'The loads act only on held unknowns, so nothing moves. Move the load or release the support.'
        : 'The model has no load for λ to multiply. Wire a load that is scaled and not zero, or a prescribed displacement or velocity.'
    throw new ModelError(text, this.source)
  }

  snapshot(at: State, linearized: boolean = false): Snapshot {
    const values = this.problem.valuesOf(at)
    let reactions: Float64Array | undefined
    return { values, linearized, reactions: () => (reactions ??= this.reactions(values, linearized)) }
  }

  /** A mode, as a small change of the state of rest. */
  modeSnapshot(shape: State): Snapshot {
    const values = this.problem.changeOf(shape, false)
    return { values, linearized: true, reactions: () => new Float64Array(values.length) }
  }

  doubts(at: State): Remark[] {
    const values = this.problem.valuesOf(at)
    return this.site.bodies.flatMap((body) => {
      const texts = [body.doubt?.(values), this.physics === 'solid' ? strainDoubt(this.site, body, values) : undefined]
      return texts.flatMap((text) => (text ? { level: 'warning' as const, text, source: body.source } : []))
    })
  }

  /** What the structure and its loads leave for supports, contacts and foundations to carry. */
  private reactions(values: Values, linearized: boolean): Float64Array {
    const { equations } = this
    const bedded = new Float64Array(equations.size)
    for (const bedding of this.loading.beddings) bedding[linearized ? 'addLinearForces' : 'addForces'](values, bedded)
    const forces = equations.loadTerms(linearized ? values.slice().fill(0, 0, equations.size) : values)
    if (linearized) equations.addProduct(equations.tangent(new Float64Array(values.length)), values, forces)
    else equations.addInternalForces(values, forces)
    return forces.map((force, i) => force - bedded[i])
  }

  private embed(): AssembledProblem {
    const { site, loading, equations } = this
    const { size } = equations
    const length = meanEdge(site.mesh)
    const units = site.unknowns.units(length)
    const free = Uint8Array.from({ length: size }, (_, i) => Number(!loading.holds.has(i)))
    const conservative = equations.isConservative(free, length / 10)
    const factors = (scaled: number, constant: number): Values => {
      const values = new Float64Array(size + 2)
      for (const [unknown, { value }] of loading.holds) values[unknown] = scaled * value
      values.set([scaled, constant], size)
      return values
    }
    const describe = (unknown: number): string => site.unknowns.describe(unknown)
    const preloaded = equations.loadRate(factors(0, 0), factors(0, 1)).some((force, i) => force !== 0 && free[i])
    const preload = preloaded
      ? new AssembledProblem(
          equations,
          { units, free, conservative, offset: factors(0, 0), rate: factors(0, 1) },
          describe,
        )
      : undefined
    return new AssembledProblem(
      equations,
      { units, free, conservative, offset: factors(0, 1), rate: factors(1, 0) },
      describe,
      preload,
    )
  }
}

/** For what needs elements on a mesh. */
export function requireElements(model: Solvable, what: string): Model {
  if (model instanceof Model) return model
  throw new Error(`${what} needs a model of elements on a mesh, and this one has none. Wire model.assemble.`)
}
