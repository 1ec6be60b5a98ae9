import type { State } from '../../solve/problem'
import { Equations } from '../assembly/equations'
import { AssembledProblem, type Embedding } from '../assembly/problem'
import type { Values } from '../assembly/term'
import { findMechanism, type Mechanism } from '../constraints/mechanism'
import type { Part, Physics } from '../elements/part'
import { gripAt } from '../elements/rod/prescribed-rotation'
import type { Snapshot } from '../output/reader'
import { balanceFlow, gatherLoading } from '../stages/gather'
import { resumedOffset, transition } from '../stages/resume'
import { keepShellRotations } from '../stages/shell-rotations'
import { withoutReleased, type Past } from '../stages/stage'
import type { Condition } from './condition'
import type { Site } from './discretization'
import { discretize, meanEdge } from './discretize'
import type { Loading } from './loading'
import { ModelError, type Remark } from './model-error'
import { watchSelfContact } from './self-contact'
import type { Solvable } from './solvable'
import { strainDoubt, strainRange, type StrainRange } from './strain-range'

/** Parts with their supports and loads. */
export class Model implements Solvable {
  readonly readers = new Map()
  readonly site: Site
  readonly loading: Loading
  readonly problem: AssembledProblem
  /** Set if the supports leave it free to move. It then has natural frequencies, but no equilibrium. */
  readonly mechanism?: Mechanism
  private readonly equations: Equations

  constructor(
    readonly source: string,
    private readonly parts: readonly Part[],
    private readonly conditions: readonly Condition[],
    report: (remark: Remark) => void = () => undefined,
    readonly past?: Past,
  ) {
    const site = (this.site = discretize(parts, past ? () => undefined : report))
    this.loading = gatherLoading(site, conditions, past)
    this.mechanism = findMechanism(site, this.loading)
    if (site.physics === 'fluid' || past) this.requireSupports()
    if (site.physics === 'fluid') balanceFlow(site, this.loading, source)
    const rotations = past && keepShellRotations(site, this.loading, past.first)
    this.equations = new Equations(site, this.loading)
    rotations?.forEach((hold, unknown) => this.loading.holds.set(unknown, hold))
    this.problem = this.embed()
    this.loading.remarks.forEach((remark) => report(remark))
  }

  /** The stage that goes on from an equilibrium state of this one. */
  next(
    source: string,
    end: State,
    conditions: readonly Condition[],
    released: readonly string[],
    report: (remark: Remark) => void,
  ): Model {
    const { past, problem } = this
    const ended = { conditions: this.conditions, lambda: end[problem.size] }
    const residual = new Float64Array(end.length)
    problem.residual(end, residual)
    return new Model(source, this.parts, conditions, report, {
      stages: withoutReleased([...(past?.stages ?? []), ended], released),
      first: past?.first ?? ended,
      values: problem.valuesOf(end),
      grips: new Map([...this.loading.grips].map(([node, grip]) => [node, gripAt(grip, ended.lambda)])),
      residual,
    })
  }

  get physics(): Physics {
    return this.site.physics
  }

  /** Held ones too, but not the pressures of a flow, which are eliminated. */
  get unknowns(): number {
    return this.site.unknowns.nodal
  }

  requireSupports(): void {
    if (this.mechanism) throw new ModelError(this.mechanism.text, this.source)
  }

  requireLoad(orConstant: boolean): void {
    this.requireSupports()
    const driven = [...this.loading.holds.values()].some(({ value }) => value !== 0)
    if (driven || this.problem.isLoaded || (orConstant && this.problem.preload?.isLoaded)) return
    const text =
      this.loading.scaled.some((force) => force !== 0) ||
      (!this.past && this.loading.followers.length > this.loading.beddings.length)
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

  /** The largest tensile and compressive strains of an increment, in linear theory. */
  strainsOf(increment: State): StrainRange {
    return strainRange(this.site, this.site.bodies, this.problem.changeOf(increment), true)
  }

  watch(): ((at: State) => Remark | undefined) | undefined {
    if (this.site.bodies.every(({ radius }) => radius === undefined)) return undefined
    const look = watchSelfContact(this.site)
    return (at) => look(this.problem.valuesOf(at))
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
    if (this.past) {
      const offset = resumedOffset(this.past, loading, site.physics)
      const embedding = { units, free, conservative, offset, rate: factors(1, 0) }
      const problemOf = (way: Embedding): AssembledProblem => new AssembledProblem(equations, way, describe)
      return new AssembledProblem(
        equations,
        embedding,
        describe,
        transition(this.past, embedding, problemOf, this.source),
      )
    }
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
