import type { State } from '../../solve/problem'
import { Equations } from '../assembly/equations'
import { AssembledProblem, type DofMap } from '../assembly/problem'
import type { Values } from '../assembly/term'
import { findMechanism, type Mechanism } from '../constraints/mechanism'
import type { Part, Physics } from '../elements/part'
import { prescribedRotationAt } from '../elements/rod/prescribed-rotation'
import type { StateView } from '../output/reader'
import { balanceFlow, gatherLoading } from '../stages/gather'
import { resumedOffset, transition } from '../stages/resume'
import { keepShellRotations } from '../stages/shell-rotations'
import { withoutReleased, type Past } from '../stages/stage'
import type { Condition } from './condition'
import type { Discretization } from './discretization'
import { discretize, meanEdge } from './discretize'
import type { Loading } from './loading'
import { ModelError, type Diagnostic } from './model-error'
import { watchSelfContact } from './self-contact'
import type { Solvable } from './solvable'
import { strainWarning, strainRange, type StrainRange } from './strain-range'

/** Parts with their supports and loads. */
export class Model implements Solvable {
  readonly readers = new Map()
  readonly discretization: Discretization
  readonly loading: Loading
  readonly problem: AssembledProblem
  /** Set if the supports leave it free to move. It then has natural frequencies, but no equilibrium. */
  readonly mechanism?: Mechanism
  private readonly equations: Equations

  constructor(
    readonly source: string,
    private readonly parts: readonly Part[],
    private readonly conditions: readonly Condition[],
    report: (diagnostic: Diagnostic) => void = () => undefined,
    readonly past?: Past,
  ) {
    const discretization = (this.discretization = discretize(parts, past ? () => undefined : report))
    this.loading = gatherLoading(discretization, conditions, past)
    this.mechanism = findMechanism(discretization, this.loading)
    if (discretization.physics === 'fluid' || past) this.requireSupports()
    if (discretization.physics === 'fluid') balanceFlow(discretization, this.loading, source)
    const rotations = past && keepShellRotations(discretization, this.loading, past.first)
    this.equations = new Equations(discretization, this.loading)
    rotations?.forEach((dirichlet, unknown) => this.loading.prescribed.set(unknown, dirichlet))
    this.problem = this.embed()
    this.loading.diagnostics.forEach((diagnostic) => report(diagnostic))
  }

  /** The stage that goes on from an equilibrium state of this one. */
  next(
    source: string,
    end: State,
    conditions: readonly Condition[],
    released: readonly string[],
    report: (diagnostic: Diagnostic) => void,
  ): Model {
    const { past, problem } = this
    const ended = { conditions: this.conditions, lambda: end[problem.size] }
    const residual = new Float64Array(end.length)
    problem.residual(end, residual)
    return new Model(source, this.parts, conditions, report, {
      stages: withoutReleased([...(past?.stages ?? []), ended], released),
      first: past?.first ?? ended,
      values: problem.valuesOf(end),
      prescribedRotations: new Map(
        [...this.loading.prescribedRotations].map(([node, prescribedRotation]) => [
          node,
          prescribedRotationAt(prescribedRotation, ended.lambda),
        ]),
      ),
      residual,
    })
  }

  get physics(): Physics {
    return this.discretization.physics
  }

  /** Held ones too, but not the pressures of a flow, which are eliminated. */
  get unknowns(): number {
    return this.discretization.dofs.nodal
  }

  requireSupports(): void {
    if (this.mechanism) throw new ModelError(this.mechanism.text, this.source)
  }

  requireLoad(orConstant: boolean): void {
    this.requireSupports()
    const driven = [...this.loading.prescribed.values()].some(({ value }) => value !== 0)
    if (driven || this.problem.isLoaded || (orConstant && this.problem.preload?.isLoaded)) return
    const text =
      this.loading.scaled.some((force) => force !== 0) ||
      (!this.past && this.loading.followers.length > this.loading.foundations.length)
        ? 'The loads act only on held unknowns, so nothing moves. Move the load or release the support.'
        : 'The model has no load for λ to multiply. Wire a load that is scaled and not zero, or a prescribed displacement or velocity.'
    throw new ModelError(text, this.source)
  }

  viewOf(at: State, linearized: boolean = false): StateView {
    const values = this.problem.valuesOf(at)
    let reactions: Float64Array | undefined
    return { values, linearized, reactions: () => (reactions ??= this.reactions(values, linearized)) }
  }

  /** A mode, as a small change of the state of rest. */
  modeView(shape: State): StateView {
    const values = this.problem.changeOf(shape, false)
    return { values, linearized: true, reactions: () => new Float64Array(values.length) }
  }

  diagnose(at: State): Diagnostic[] {
    const values = this.problem.valuesOf(at)
    return this.discretization.blocks.flatMap((block) => {
      const texts = [
        block.warningAt?.(values),
        this.physics === 'solid' ? strainWarning(this.discretization, block, values) : undefined,
      ]
      return texts.flatMap((text) => (text ? { level: 'warning' as const, text, source: block.source } : []))
    })
  }

  /** The largest tensile and compressive strains of an increment, in linear theory. */
  strainsOf(increment: State): StrainRange {
    return strainRange(this.discretization, this.discretization.blocks, this.problem.changeOf(increment), true)
  }

  watch(): ((at: State) => Diagnostic | undefined) | undefined {
    if (this.discretization.blocks.every(({ radius }) => radius === undefined)) return undefined
    const look = watchSelfContact(this.discretization)
    return (at) => look(this.problem.valuesOf(at))
  }

  /** What the structure and its loads leave for supports, contacts and foundations to carry. */
  private reactions(values: Values, linearized: boolean): Float64Array {
    const { equations } = this
    const foundationDirections = new Float64Array(equations.size)
    for (const foundation of this.loading.foundations)
      foundation[linearized ? 'addLinearForces' : 'addForces'](values, foundationDirections)
    const forces = equations.loadTerms(linearized ? values.slice().fill(0, 0, equations.size) : values)
    if (linearized) equations.addProduct(equations.tangent(new Float64Array(values.length)), values, forces)
    else equations.addInternalForces(values, forces)
    return forces.map((force, i) => force - foundationDirections[i])
  }

  private embed(): AssembledProblem {
    const { discretization, loading, equations } = this
    const { size } = equations
    const length = meanEdge(discretization.mesh)
    const units = discretization.dofs.units(length)
    const free = Uint8Array.from({ length: size }, (_, i) => Number(!loading.prescribed.has(i)))
    const conservative = equations.isConservative(free, length / 10)
    const factors = (scaled: number, constant: number): Values => {
      const values = new Float64Array(size + 2)
      for (const [unknown, { value }] of loading.prescribed) values[unknown] = scaled * value
      values.set([scaled, constant], size)
      return values
    }
    const describe = (unknown: number): string => discretization.dofs.describe(unknown)
    if (this.past) {
      const offset = resumedOffset(this.past, loading, discretization.physics)
      const dofMap = { units, free, conservative, offset, rate: factors(1, 0) }
      const problemOf = (way: DofMap): AssembledProblem => new AssembledProblem(equations, way, describe)
      return new AssembledProblem(equations, dofMap, describe, transition(this.past, dofMap, problemOf, this.source))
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
