import { addScaled, norm } from '../../linalg/vector'
import type { State } from '../../solve/problem'
import { Equations } from '../assembly/equations'
import { AssembledProblem } from '../assembly/problem'
import { LAW_MODES, type Values } from '../assembly/term'
import { imposeSupports, rotationAt } from '../constraints/impose'
import type { Part } from '../elements/part'
import type { PrescribedRotation } from '../frames/frame'
import type { StateView } from '../output/reader'
import { gatherLoading } from '../stages/gather'
import { resumedValues, transition } from '../stages/resume'
import { withoutReleased, type Past } from '../stages/stage'
import { jointsOf, type Condition } from './condition'
import type { Discretization } from './discretization'
import { discretize, type Structure } from './discretize'
import type { Loading } from './loading'
import { findMechanism, type Mechanism } from './mechanism'
import { blame, ModelError, type Diagnostic } from './model-error'
import { watchSelfContact } from './self-contact'
import { settlingLoads, slackInLinearTheory, slackKnots } from './slack-cables'
import type { Solvable } from './solvable'
import { strainRange, strainWarning, type StrainRange } from './strain-range'

/** Parts with their supports and loads. */
export class Model implements Solvable {
  readonly readers: Solvable['readers']
  readonly discretization: Discretization
  readonly loading: Loading
  readonly problem: AssembledProblem
  /** Set if the supports leave it free to move. It then has natural frequencies, but no equilibrium. */
  readonly mechanism?: Mechanism
  readonly equations: Equations
  /** Given in a later stage. */
  readonly past?: Past
  private readonly structure: Structure
  /** How many unknowns there are at nodes before the drives add theirs. */
  private readonly sharedUnknowns: number
  private readonly rotations: ReadonlyMap<number, PrescribedRotation>

  constructor(
    readonly source: string,
    parts: readonly Part[],
    private readonly conditions: readonly Condition[],
    report: (diagnostic: Diagnostic) => void = () => undefined,
    { past, ...variant }: Omit<Structure, 'parts'> & { readonly past?: Past } = {},
  ) {
    this.past = past
    this.structure = { joints: jointsOf(conditions), ...variant, parts }
    const discretization = (this.discretization = discretize(this.structure, past ? () => undefined : report))
    const { dofs, physics, coupling } = discretization
    this.sharedUnknowns = dofs.nodal
    const loading = (this.loading = gatherLoading(discretization, conditions, past?.stages))
    this.readers = loading.readers
    coupling?.enclose(discretization.junctions, loading.translations)
    this.mechanism = coupling?.unsteady
      ? { text: coupling.unsteady, unknowns: () => [] }
      : findMechanism(discretization, loading)
    if (!physics.turnsFreely) this.requireSupports()
    this.rotations = imposeSupports(discretization, loading, past)

    const start = past ? resumedValues(past, this.sharedUnknowns, dofs.valueCount) : new Float64Array(dofs.valueCount)
    if (!past) loading.interactions?.requireClear(start)
    this.equations = blame(source, () => new Equations(discretization, loading, start))
    this.problem = this.problemFrom(start)
    loading.diagnostics.forEach((diagnostic) => report(diagnostic))
    for (const [joint, { node }] of past
      ? []
      : new Map(this.equations.elimination.redundant.map((origin) => [origin.source, origin]))) {
      const text = `This joint repeats what other joints already hold, as at ${dofs.placeOf(node)}. The repeated equations were dropped. If that is not meant, remove it or narrow its selection.`
      report({ level: 'warning', text, source: joint })
    }
  }

  /** The same model, with each node of its mesh moved by `shift`. The new shape is free of stress. */
  withImperfection(source: string, shift: Float64Array): Model {
    const { parts, shift: earlier, ...rest } = this.structure
    return new Model(source, parts, this.conditions, undefined, {
      ...rest,
      shift: shift.map((x, i) => x + (earlier?.[i] ?? 0)),
    })
  }

  /** The same model, with other parts on the same cells. */
  withParts(source: string, change: (part: Part) => Part): Model {
    return new Model(source, this.structure.parts.map(change), this.conditions, undefined, this.structure)
  }

  /** The stage that goes on from an equilibrium state of this one. */
  next(
    source: string,
    end: { readonly state: State; readonly history?: Float64Array },
    conditions: readonly Condition[],
    released: readonly string[],
    report: (diagnostic: Diagnostic) => void,
  ): Model {
    const [changed] = [
      ...jointsOf(conditions),
      ...(this.structure.joints ?? []).filter((joint) => released.includes(joint.source)),
    ]
    if (changed)
      throw new ModelError(
        'A stage cannot add or release a joint. Wire it to model.assemble, where it holds in all stages.',
        changed.source,
      )
    const { state } = end
    const problem = this.problem.withHistory(end.history).commit(state)
    const ended = { conditions: this.conditions, lambda: state[problem.size] }
    const residual = new Float64Array(state.length)
    problem.residual(state, residual)
    const values = problem.valuesOf(state)
    if (problem.history) values[problem.size] = LAW_MODES.exact
    const added = this.unknowns - this.sharedUnknowns
    const past = {
      stages: withoutReleased([...(this.past?.stages ?? []), ended], released),
      values: values.copyWithin(this.sharedUnknowns, this.unknowns).subarray(0, values.length - added),
      rotations: new Map([...this.rotations].map(([node, rotation]) => [node, rotationAt(rotation, ended.lambda)])),
      residual: norm(residual),
    }
    return new Model(source, this.structure.parts, conditions, report, { ...this.structure, past })
  }

  get timeOrder(): 1 | 2 {
    return this.discretization.physics.timeOrder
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
    const driven = [this.loading.translations, this.loading.rotations].some(({ all }) =>
      all.some(({ value, isTotal }) => value !== 0 || (isTotal && this.past)),
    )
    if (driven || this.problem.isLoaded || (orConstant && this.problem.preload?.isLoaded)) return
    const text = this.loading.hasScaledLoad
      ? 'The loads act only on held unknowns, so nothing moves. Move the load or release the support.'
      : 'The model has no load for λ to multiply. Wire a load that is scaled and not zero, or a prescribed displacement or velocity.'
    throw new ModelError(text, this.source)
  }

  viewOf(at: State, linearized: boolean = false, history?: Float64Array): StateView {
    const values = this.problem.valuesOf(at)
    if (history) values.set(history, this.problem.size)
    return this.viewOfValues(values, linearized)
  }

  /** `unbalanced` gives all the forces on each unknown, if the elements and the loads are not the only ones. */
  viewOfValues(
    values: Values,
    linearized: boolean = false,
    unbalanced = (): Float64Array => this.unbalanced(values, linearized),
  ): StateView {
    let reactions: Float64Array | undefined
    const { pointLoaded, bonded } = this.loading
    return {
      values,
      linearized,
      pointLoaded,
      bonded,
      reactions: () => (reactions ??= this.reactions(values, linearized, unbalanced())),
    }
  }

  /** A mode, as a small change of the state of rest. */
  modeView(shape: State): StateView {
    const values = this.problem.changeOf(shape, false)
    return { values, linearized: true, reactions: () => new Float64Array(values.length) }
  }

  diagnose(at: State, history?: Float64Array): Diagnostic[] {
    const atRest = this.loading.interactions?.diagnoseAtRest() ?? []
    return [...this.diagnoseView(this.viewOf(at, false, history), 'Along the path'), ...atRest]
  }

  diagnoseView(view: StateView, when: string): Diagnostic[] {
    const theory = this.discretization.blocks.flatMap((block) => {
      const texts = [block.warningAt?.(view.values), strainWarning(this.discretization, block, view.values)]
      return texts.flatMap((text) => (text ? { level: 'warning' as const, text, source: block.source } : []))
    })
    return [...theory, ...(this.loading.interactions?.diagnose(view.values) ?? []), ...this.pastYield(view, when)]
  }

  /** A warning for each part whose stress passes its yield stress in a state that takes it as elastic. */
  pastYield({ values, linearized }: StateView, when: string): Diagnostic[] {
    return this.discretization.blocks.flatMap(({ source, materials = [] }) => {
      const elastic = materials.filter(({ points }) => linearized || !points.law.update)
      if (!elastic.some((material) => material.yieldRatio(values, linearized) > 1)) return []
      const text = `${when} the stress passes the yield stress, so the real structure is weaker than this elastic answer. Follow a path with material.plastic.`
      return { level: 'warning', text, source }
    })
  }

  diagnoseEnd(at: State): Diagnostic[] {
    return slackKnots(this.discretization, this.loading, this.problem.valuesOf(at))
  }

  /** A warning, if the tangent at a state does not hold over an increment even when that is small. */
  diagnoseLinear(at: State, increment?: State): Diagnostic | undefined {
    const { problem } = this
    return (
      this.loading.interactions?.diagnoseLinear() ??
      slackInLinearTheory(
        this.discretization,
        this.loading,
        problem.valuesOf(at),
        increment && problem.changeOf(increment),
      )
    )
  }

  /** The largest tensile and compressive strains of an increment, in linear theory. */
  strainsOf(increment: State): StrainRange {
    return strainRange(this.discretization, this.discretization.blocks, this.problem.changeOf(increment), true)
  }

  watch(): ((at: State) => Diagnostic | undefined) | undefined {
    const look = watchSelfContact(this.discretization, this.loading)
    return look && ((at) => look(this.problem.valuesOf(at)))
  }

  private unbalanced(values: Values, linearized: boolean): Float64Array {
    const { equations } = this
    const rest = new Float64Array(values.length).with(-1, 1)
    const forces = linearized ? equations.loadRate(rest, values) : equations.loadTerms(values)
    if (linearized) equations.addProduct(equations.tangent(rest), values, forces)
    else equations.addInternalForces(values, forces)
    return forces
  }

  /** What those forces leave for supports, contacts and foundations to carry. */
  private reactions(values: Values, linearized: boolean, forces: Float64Array): Float64Array {
    const { equations } = this
    equations.elimination.removeJointForces(forces)
    const fromGround = new Float64Array(equations.size)
    for (const foundation of this.loading.foundations)
      foundation[linearized ? 'addLinearForces' : 'addForces'](values, fromGround)
    return forces.map((force, i) => force - fromGround[i])
  }

  /** λ multiplies the drives and the scaled loads. What comes before λ = 0 is the problem's preload. */
  private problemFrom(start: Values): AssembledProblem {
    const { equations, past } = this
    const rate = equations.elimination.rate.with(-2, 1)
    if (past) {
      const offset = equations.elimination.withRatesReached(start)
      return new AssembledProblem(equations, { offset, rate }, transition(past, equations, start, offset, this.source))
    }
    const offset = start.with(-1, 1)
    const preload = new AssembledProblem(equations, { offset: start, rate: offset })
    if (preload.isLoaded) return new AssembledProblem(equations, { offset, rate }, preload)
    const loads = settlingLoads(this.discretization, this.loading)
    const towards = (lambda: number): AssembledProblem =>
      new AssembledProblem(equations, { offset: start, rate: addScaled(offset.slice(), lambda, rate) })
    return new AssembledProblem(equations, { offset, rate }, undefined, loads && { ...loads, towards })
  }
}

/** For what needs elements on a mesh. */
export function requireElements(model: Solvable, what: string): Model {
  if (model instanceof Model) return model
  throw new Error(`${what} needs a model of elements on a mesh, and this one has none. Wire model.assemble.`)
}
