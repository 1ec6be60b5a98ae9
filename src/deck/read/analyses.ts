import { COMPONENTS } from '../../fem/dofs/fields'
import type { PlacedElement } from '../../mesh/import/abaqus-scope'
import type { Conversion } from './conversion'
import { familyOf } from './element-kinds'
import { groupsBy, type Params } from './graph-builder'
import { integrationOf } from './integration'
import { addLoads } from './load-nodes'
import type { Materials } from './materials'
import type { ModelData } from './model'
import { Probes } from './probes'
import { AT_REST, increments, isZero, supportKey, type Load, type State } from './state'
import type { Statement } from './statement'
import type { DynamicStep, History, Step } from './steps'
import { SupportNodes, type Standing } from './support-nodes'
import { Timelines } from './timelines'
import { addVelocities } from './velocities'

/** The end of a path, from which a stage can go on. */
interface Reached {
  /** Of the analysis. */
  readonly id: string
  readonly state: State
  readonly standing: Standing
}

const MOST_MODES = 100

const AFTER_MOTION = 'its step cannot start where a motion ended, and takes its loads from rest.'

const stateOf = (loads: readonly Load[]): State => ({
  ...AT_REST,
  loads: new Map(loads.map((load, k) => [`${k}`, load])),
})

/** The dynamic steps that follow one another from this one on. */
function chainFrom(first: Step, motions: readonly DynamicStep[]): DynamicStep[] {
  const chain: DynamicStep[] = []
  for (const step of motions) if (step === first || (step.base && step.base === chain.at(-1))) chain.push(step)
  return chain
}

/** Makes a model and an analysis for each step. Linear steps stand alone, and nonlinear ones are stages of one path. */
export class Analyses {
  private readonly supports: SupportNodes
  private readonly probes: Probes
  private readonly expands: boolean
  private readonly reached = new Map<Step | undefined, Reached | undefined>()

  constructor(
    private readonly conversion: Conversion,
    private readonly data: ModelData,
    private readonly materials: Materials,
    /** Whether its solids are geometrically linear. */
    private readonly isSmall: boolean,
  ) {
    this.supports = new SupportNodes(conversion)
    this.probes = new Probes(conversion)
    this.expands = [...conversion.structure.cells.values()].some(({ expands }) => expands)
  }

  addAll({ steps, motions, initial, initialVelocities, fixesNodes }: History): void {
    const { graph, findings } = this.conversion
    const remembers = this.materials.nonlinear.size > 0 || fixesNodes
    for (const step of steps) {
      graph.frame(step.title)
      if (step.course) {
        if (!step.base?.course) this.addMotion(chainFrom(step, motions), step.base ? [] : initialVelocities)
      } else if (step.isPerturbation) this.addPerturbation(step)
      else if (step.turnsFar || remembers || step.procedure.flag('RIKS')) this.addPaths(step)
      else if (this.isLoaded(step.end)) this.addLinear(step, this.assemble(step.end, false).id)
      else findings.note(`${step.title} has no load, and was left out.`)
    }
    if (initialVelocities.length > 0 && !motions.some(({ base }) => !base))
      findings.note('The initial velocities were passed over, since the deck does not start with a dynamic step.')
    if (steps.length > 0) return
    graph.frame('Model')
    this.assemble(initial, false)
    findings.note('The deck has no step that is converted, so the graph has no analysis.')
  }

  private addLinear({ title, end }: Step, model: string): void {
    this.conversion.graph.add(
      'analysis.linear',
      {},
      { label: title, inputs: { model: [model], probes: this.probes.idsFor(end) } },
    )
  }

  /** Only solids can be geometrically linear. A spring or a dashpot is so too if it is held on its line. */
  private requireNlgeom(step: Step): void {
    const { structure, transforms, findings } = this.conversion
    const staysStraight = (ends: readonly number[]): boolean => {
      const [start, end] = ends.map((node) => structure.pointOf(node))
      const across = [0, 1, 2].filter((k) => start[k] === end[k])
      const isHeld = (node: number, k: number): boolean =>
        !structure.has(node, k) ||
        (step.end.supports.get(supportKey(node, k))?.values[0] === 0 && !transforms.at(node).params.axes)
      return across.length === 2 && ends.every((node) => across.every((k) => isHeld(node, k)))
    }
    const isLinear = (cell: PlacedElement): boolean =>
      familyOf(cell) === 'solid' || (familyOf(cell) === 'axial spring' && staysStraight(structure.nodesOf(cell)))
    const isSmall =
      this.isSmall && [...structure.cells.keys()].every(isLinear) && structure.dampers.every(staysStraight)
    const hasRubber = [...this.materials.nonlinear].some(({ keyword }) => keyword === 'HYPERELASTIC')
    if (!step.turnsFar && !isSmall && !hasRubber)
      findings.omit(
        step.procedure,
        `its step lacks NLGEOM, but this ${step.course ? 'motion' : 'path'} follows the changing shape. That matters once deflections are not small.`,
      )
  }

  private addPaths(step: Step): void {
    this.requireNlgeom(step)
    if (step.base?.course) this.conversion.findings.omit(step.procedure, AFTER_MOTION)
    let reached = this.reached.get(step.base)
    step.turns.forEach((state, k) => (reached = this.addPath(reached, state, `${step.title}, part ${k + 1}`)))
    const title = step.turns.length > 0 ? `${step.title}, part ${step.turns.length + 1}` : step.title
    this.reached.set(step, this.addPath(reached, step.end, title, step.procedure))
  }

  private addPath(from: Reached | undefined, state: State, label: string, procedure?: Statement): Reached | undefined {
    const { graph, findings } = this.conversion
    const changes = ({ supports, loads }: State): boolean =>
      increments({ supports, loads }, state).some((load) => this.acts(load)) ||
      supports.size !== state.supports.size ||
      [...supports].some(([key, { values }]) => state.supports.get(key)?.values[0] !== values[0])
    if (from ? !changes(from.state) : !this.isLoaded(state))
      return findings.note(`${label} changes no load, and was left out.`) ?? from
    const {
      id: model,
      standing,
      isRelease,
    } = from ? this.stage(from, state, false) : { ...this.assemble(state, !this.isSmall), isRelease: false }
    const { probe, params } = procedure?.flag('RIKS') ? this.endOfArc(procedure) : { probe: [], params: {} }
    const inputs = {
      model: [model],
      probes: [...probe, ...this.probes.idsFor(state)],
      solvers: [graph.share('solver.newton')],
    }
    // What a stage releases is gone before its λ = 0.
    const id = graph.add('analysis.path', isRelease ? { target: 0 } : params, { label, inputs })
    graph.add('plot.path', {}, { label, inputs: { runs: [id] } })
    return { id, state, standing }
  }

  /** The line of a Riks step goes on with the largest λ, and with a node, its degree of freedom and its last value. */
  private endOfArc(procedure: Statement): { probe: string[]; params: Params } {
    const { structure, groups, graph, findings } = this.conversion
    const row = procedure.filled.at(0)
    const lambda = row?.real(4, 0) ?? 0
    if (!row?.fields[5] || row.real(7, 0) === 0) {
      if (lambda === 0) findings.note('A Riks step gives no end, so its path ends at λ = 1. Set its target.')
      return { probe: [], params: { target: lambda || 1 } }
    }
    const dof = row.integer(6)
    if (dof < 1 || dof > 6) throw row.error('needs a degree of freedom from 1 to 6.')
    const [node, component] = structure.motionOf(row.node(5), dof)
    const name = `${structure.labelOf(node)} ${COMPONENTS[component]}`
    const probe = graph.share('probe.nodes', {
      name: `node ${name}`,
      where: groups.ofNodes([node], ''),
      quantity: COMPONENTS[component],
    })
    if (lambda !== 0) findings.note(`A Riks step goes to its displacement, even if λ passes ${lambda} before that.`)
    return { probe: [probe], params: { until: `node ${name}`, target: row.real(7) } }
  }

  private addPerturbation(step: Step): void {
    const { graph, findings } = this.conversion
    const { procedure, base, title } = step
    const isModal = procedure.keyword !== 'STATIC'
    const hasPreload = base !== undefined && step.isPreloaded && this.isLoaded(base.end)
    if (hasPreload && !isModal)
      findings.omit(procedure, 'a linear step starts from rest here, and feels no earlier load.')
    // What the base drove stays where it is.
    const isOwn = (key: number): boolean =>
      procedure.keyword !== 'FREQUENCY' && step.end.supports.get(key) !== base?.end.supports.get(key)
    const supports = new Map(
      Array.from(step.end.supports, ([key, support]) => [key, isOwn(key) ? support : { ...support, values: [0] }]),
    )
    const state = { supports, loads: procedure.keyword === 'FREQUENCY' ? AT_REST.loads : step.end.loads }
    if (procedure.keyword !== 'FREQUENCY' && !this.isLoaded(state))
      return findings.note(`${title} has no load, and was left out.`)
    if (hasPreload && isModal && base.course) findings.omit(procedure, AFTER_MOTION)
    const from = hasPreload && isModal ? this.preload(base, title) : undefined
    const { id: model } = from ? this.stage(from, state, true) : this.assemble(state, isModal)
    if (!isModal) return this.addLinear({ ...step, end: state }, model)

    const row = procedure.filled.at(0)
    const asked = row?.integer(0, 0) || 10
    if (asked > MOST_MODES) findings.note(`${title} finds ${MOST_MODES} modes, which is the most that we give.`)
    const type = procedure.keyword === 'BUCKLE' ? 'analysis.buckling' : 'analysis.vibration'
    const id = graph.add(type, { count: Math.min(asked, MOST_MODES) }, { label: title, inputs: { model: [model] } })
    graph.add('plot.modes', {}, { label: title, inputs: { runs: [id] } })
  }

  /** A linear step has no path yet. */
  private preload(base: Step, title: string): Reached | undefined {
    if (!this.reached.has(base)) this.reached.set(base, this.addPath(undefined, base.end, `Preload of ${title}`))
    return this.reached.get(base)
  }

  /** The steps share a model, and each goes on from the run before it. */
  private addMotion(steps: readonly DynamicStep[], velocities: readonly Statement[]): void {
    const { conversion } = this
    const [{ graph, findings }, [{ base, title }]] = [conversion, steps]
    const from = base && (this.reached.has(base) || this.isLoaded(base.end)) ? this.preload(base, title) : undefined
    const timelines = new Timelines(steps, from?.state ?? AT_REST)
    const [supports, byTable] = [timelines.supports(findings), timelines.loads()]
    const timed = (table: string | undefined, conditions: string[]): string[] =>
      table && conditions.length > 0
        ? [graph.add('load.history', { table, beyond: 'hold' }, { inputs: { conditions } })]
        : conditions
    const loads = [...byTable].flatMap(([table, own]) => {
      const acting = increments(AT_REST, stateOf(own)).filter((load) => this.acts(load))
      const heat = new Set(table ? acting.filter(({ kind }) => kind === 'temperature') : [])
      for (const { source } of heat) findings.omit(source, 'a temperature cannot vary during a motion.')
      return timed(
        table,
        addLoads(
          conversion,
          acting.filter((load) => !heat.has(load)),
          !this.isSmall,
        ),
      )
    })
    const staged = from && this.supports.after(from.standing, supports, false)
    const held = (staged ?? this.supports.fromRest(supports)).nodes.filter(
      ({ id }) => staged?.added.includes(id) ?? true,
    )
    const launches = addVelocities(conversion, velocities)
    const conditions = [
      ...groupsBy(held, ({ table }) => table).flatMap((same) =>
        timed(same[0].table, [...new Set(same.map(({ id }) => id))]),
      ),
      ...loads,
      ...launches,
    ]
    const model = staged
      ? graph.add(
          'model.stage',
          { release: staged.released.join(', ') || undefined },
          { inputs: { after: [from.id], conditions } },
        )
      : graph.add(
          'model.assemble',
          {},
          { inputs: { parts: this.data.parts, conditions: [...new Set([...this.data.conditions, ...conditions])] } },
        )
    const probes = this.probes.idsFor({ ...stateOf([...byTable.values()].flat()), supports })
    const runs: string[] = []
    for (const step of steps) {
      this.requireNlgeom(step)
      const { params, inputs } = integrationOf(conversion, step.procedure, step.course.period)
      const wires = { ...inputs, model: [model], probes, from: runs.slice(-1) }
      runs.push(graph.add('analysis.transient', params, { label: step.title, inputs: wires }))
    }
    graph.add('plot.history', {}, { label: title, inputs: { runs } })
  }

  private isLoaded({ supports, loads }: State): boolean {
    return ![...supports.values()].every(isZero) || [...loads.values()].some((load) => !isZero(load) && this.acts(load))
  }

  /** Heat does nothing without an expansion, and gravity nothing without a density. */
  private acts(load: Load): boolean {
    const { cells, masses } = this.conversion.structure
    if ('node' in load) return load.kind === 'force' || this.expands
    const cell = cells.get(load.element)
    return load.kind === 'gravity' || load.kind === 'spin'
      ? (cell?.hasMass ?? masses.has(load.element))
      : cell !== undefined
  }

  private assemble(state: State, follow: boolean): { id: string; standing: Standing } {
    const standing = this.supports.fromRest(state.supports)
    const conditions = [
      ...this.data.conditions,
      ...standing.nodes.map(({ id }) => id),
      ...addLoads(this.conversion, increments(AT_REST, state), follow),
    ]
    const inputs = { parts: this.data.parts, conditions: [...new Set(conditions)] }
    return { id: this.conversion.graph.add('model.assemble', {}, { inputs }), standing }
  }

  private stage(
    from: Reached,
    state: State,
    isPerturbation: boolean,
  ): { id: string; standing: Standing; isRelease: boolean } {
    const { added, released, moves, ...standing } = this.supports.after(from.standing, state.supports, isPerturbation)
    const loads = addLoads(this.conversion, increments(isPerturbation ? AT_REST : from.state, state), !this.isSmall)
    const inputs = { after: [from.id], conditions: [...added, ...loads] }
    return {
      id: this.conversion.graph.add('model.stage', { release: released.join(', ') || undefined }, { inputs }),
      standing,
      isRelease: loads.length === 0 && !moves,
    }
  }
}
