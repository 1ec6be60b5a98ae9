import type { TransientParams } from '../../analysis/transient/transient'
import { combineForms, type LinearForm } from '../../fem/dofs/linear-form'
import type { Loading } from '../../fem/model/loading'
import type { Run } from '../../graph/result'
import { figure as loadFactor } from '../../solve/load-factor'
import type { Actions } from './actions'
import { comment, figure, row } from './cards'
import { hasMotion, type Draft } from './draft'
import { freedomOf, freedomText, numberIn, TURNS } from './freedoms'
import { legsOf, type Leg } from './legs'
import { nodalLoads, type DistributedLoads } from './loads'
import { motionLines, motionOpening, velocityLines } from './motions'
import type { Printed } from './probes'
import type { Stage } from './schedule'
import type { Prescribed } from './supports'
import { temperatureLines } from './temperatures'

/** A step of the deck, for whoever reads its results. */
export interface DeckStep {
  /** The id of the analysis that it belongs to. */
  readonly analysis: string
  readonly procedure: 'static' | 'buckle' | 'frequency' | 'dynamic'
  /** The load factor of our own answer at its end, or that of the loads that a buckling step's factors multiply. */
  readonly lambda: number
  /** Given if it prescribes the displacement under the load: the set of the loaded nodes, and the forces at λ = 1. */
  readonly driven?: { readonly set: string; readonly forces: LinearForm }
}

export interface StageInDeck extends Stage, Actions {
  readonly prescribed: ReadonlyMap<number, Prescribed>
}

/** All that acts at the end of a step. A freedom that is `FIXED` stays where the step before left it. */
interface State {
  readonly held: ReadonlyMap<number, number | 'FIXED'>
  readonly loads: Readonly<Record<'CLOAD' | 'DLOAD' | 'TEMPERATURE', readonly string[]>>
}

/** The equation that prescribes the displacement under a load couples all its freedoms, so they must be few. */
const MOST_DRIVEN = 1000

const FAR_TURNS = 'CalculiX may not converge once a moment or a drive has turned a beam or a shell by about 20°.'

/** Ten increments or more, with twice the patience that CalculiX has by default, which thin walls need. */
const INCREMENTS = [
  '*CONTROLS, PARAMETERS=TIME INCREMENTATION',
  '12, 20, 30, 40, 15, 10, , 10',
  '*STATIC',
  '0.05, 1, 1e-6, 0.1',
]

/** Writes the steps in turn. Each states all its loads, and those supports that have changed. */
export class Steps {
  readonly list: DeckStep[] = []
  readonly cards: string[][] = []
  private last: State = { held: new Map(), loads: { CLOAD: [], DLOAD: [], TEMPERATURE: [] } }
  /** Where each held freedom was as the stage began. */
  private starts = new Map<number, number | 'FIXED'>()
  private isLoaded = false

  constructor(
    private readonly draft: Draft,
    private readonly distributed: DistributedLoads,
    private readonly heated: Loading['heatings'],
    private readonly printed: readonly Printed[],
  ) {}

  addStage(stage: StageInDeck): void {
    const { graph, remarks } = this.draft
    const { path, others, motions, model } = stage
    const before = this.last.held
    this.starts = new Map(
      Array.from(stage.prescribed, ([freedom, { start, rate }]) => {
        const known = before.get(freedom) ?? (model.past ? 'FIXED' : 0)
        return [freedom, known === 'FIXED' && rate !== 0 ? start : known]
      }),
    )
    const isLinear = (id: string): boolean => graph.typeOf(id) === 'analysis.linear'
    const first = path?.id ?? others[0] ?? motions[0]
    // What a stage changes happens at once in a motion, and a body that nothing holds has no equilibrium.
    const settles = motions.length > 0 && !model.past && !model.mechanism
    if (!others.every(isLinear) || path || settles) {
      // The constant loads go on, and the released ones come off, before λ starts.
      const start = this.stateAt(stage, 0)
      const isReleased = [...before.keys()].some((freedom) => !start.held.has(freedom))
      if (isReleased || this.differs(start)) this.addStatic(stage, first, { lambda: 0 })
    }
    for (const id of others) {
      if (isLinear(id))
        this.add({ analysis: id, procedure: 'static', lambda: 1 }, ['*STEP', '*STATIC'], this.stateAt(stage, 1))
      else this.addModal(stage, id)
    }
    const turns = [...stage.prescribed].some(([freedom, { rate }]) => rate !== 0 && freedom % 6 >= TURNS)
    if (path && (turns || stage.loading.moments.size > 0)) remarks.say('warning', path.id, FAR_TURNS)
    if (path) for (const leg of legsOf(path, this.canDrive(stage), remarks)) this.addStatic(stage, path.id, leg)
    if (motions.length > 0) this.addMotions(stage)
  }

  private addMotions(stage: StageInDeck): void {
    const { draft, starts, distributed, heated } = this
    draft.cards.push(velocityLines(draft, stage, this.list.length === 0))
    // The drives are stated with their amplitudes, after the supports.
    const { held, loads } = this.stateAt(stage, 0)
    let start = 0
    for (const analysis of stage.motions) {
      const { duration, lambda } = draft.graph.params<TransientParams>(analysis)
      const isDriven = (freedom: number): boolean => (stage.prescribed.get(freedom)?.rate ?? 0) !== 0
      const supports = new Map([...held].filter(([freedom]) => !isDriven(freedom) || this.last.held.has(freedom)))
      this.cards.push([
        comment(`Step of ${analysis}, to t = ${figure(start + duration)}`),
        ...motionOpening(draft, analysis),
        ...this.boundaryLines({ held: supports, loads }),
        ...motionLines(draft, stage, analysis, start, { starts, distributed, heated }),
        ...this.prints(),
        ...['*NODE FILE', 'U', '*END STEP'],
      ])
      start += duration
      this.list.push({ analysis, procedure: 'dynamic', lambda: lambda(start) })
      this.last = { held: supports, loads }
    }
  }

  private differs({ loads }: State): boolean {
    const acting = ({ CLOAD, DLOAD, TEMPERATURE }: State['loads']): string =>
      [...CLOAD, ...DLOAD, ...TEMPERATURE.filter((line) => !/^\d+, 0$/.test(line))].join()
    return acting(loads) !== acting(this.last.loads)
  }

  private canDrive({ loading, applied, prescribed }: StageInDeck): boolean {
    const loaded = [...nodalLoads(this.draft, loading, 'scaled').keys()].filter((freedom) => !prescribed.has(freedom))
    return (
      (loaded.length === 1 || loaded.some((freedom) => !this.draft.freedoms.taken.has(freedom))) &&
      loaded.length <= MOST_DRIVEN &&
      [...loading.moments.values()].every(({ scaled }) => scaled.every((value) => value === 0)) &&
      loading.heatings.every(({ factors }) => factors[0] === 0) &&
      applied.every(({ scaled }) => scaled === 0) &&
      [...prescribed.values()].every(({ rate }) => rate === 0)
    )
  }

  private addStatic(stage: StageInDeck, analysis: string, { lambda, work }: Leg): void {
    const { freedoms, mesh } = this.draft
    const [step, opening] = [
      { analysis, procedure: 'static', lambda } as const,
      ['*STEP, NLGEOM, INC=2000', ...INCREMENTS],
    ]
    this.isLoaded = true
    if (work === undefined) return this.add(step, opening, this.stateAt(stage, lambda))

    const forces = new Map(
      [...nodalLoads(this.draft, stage.loading, 'scaled')].filter(([at]) => !stage.prescribed.has(at)),
    )
    const total = [...forces.values()].reduce((sum, force) => sum + Math.abs(force), 0)
    const [[freedom, force]] =
      forces.size === 1 ? forces : [[freedoms.handle(combineForms([1 / total], [forces])), total]]
    freedoms.taken.add(freedom)
    freedoms.changing.add(freedom)
    const shared = new Map(
      [...forces].flatMap(([at, value]) =>
        freedoms
          .bearersOf(numberIn(at))
          .map((number, _, all) => [freedomOf(number, at % 6), value / all.length] as const),
      ),
    )
    const set = mesh.addSet('NSET', 'loaded', [...new Set([...shared.keys()].map(numberIn))])
    const { held, loads } = this.stateAt(stage, 0)
    this.add({ ...step, driven: { set, forces: shared } }, opening, {
      held: new Map(held).set(freedom, work / force),
      loads,
    })
  }

  /** Such a step leaves the state as it was. The loads of a buckling step are those that its factors multiply. */
  private addModal(stage: StageInDeck, analysis: string): void {
    const { count, lambda = 0 } = this.draft.graph.params<{ count: number; lambda?: number }>(analysis)
    if (lambda !== 0) this.addStatic(stage, analysis, { lambda })
    const [kept, opening] = [this.last, this.isLoaded ? '*STEP, PERTURBATION' : '*STEP']
    if (this.draft.graph.typeOf(analysis) === 'analysis.buckling') {
      const scale = this.bucklingScale(analysis)
      const { held, loads } = this.stateAt(stage, scale, 0)
      for (const { source, factors } of stage.loading.heatings)
        if (factors[0] !== 0)
          this.draft.remarks.unconverted(source, 'CalculiX takes no temperature in a buckling step.')
      for (const { source, scaled } of stage.applied)
        if (scaled && this.draft.graph.typeOf(source) === 'load.pressure')
          this.draft.remarks.unconverted(
            source,
            'In a buckling step, CalculiX’s pressure does not follow the surface.',
            'The factors may be a third too high.',
          )
      const hasBeams = this.draft.standIn.blocks.some(({ frameAt, shape }) => frameAt && shape.dimension === 1)
      if (hasBeams && [...stage.prescribed.values()].some(({ rate }) => rate !== 0))
        this.draft.remarks.unconverted(
          analysis,
          'CalculiX overrates the buckling load of a driven beam.',
          'Use a force.',
        )
      const change = { held, loads: { ...loads, TEMPERATURE: [] } }
      this.add({ analysis, procedure: 'buckle', lambda: scale }, [opening, '*BUCKLE', row(count, 1e-6)], change)
    } else {
      // CalculiX finds the modes whose ω² is nearest to 1.
      const highest = this.draft.graph.output<readonly Run[]>(analysis)[0].modes.at(-1)
      if (highest && 'frequency' in highest && (2 * Math.PI * highest.frequency) ** 2 < 2)
        this.draft.remarks.unconverted(
          analysis,
          'CalculiX misses modes if all are below 0.23 cycles per unit time.',
          'Ask for more modes.',
        )
      const still = { held: this.isLoaded ? kept.held : this.stateAt(stage, 0).held, loads: kept.loads }
      this.add({ analysis, procedure: 'frequency', lambda }, [opening, '*FREQUENCY', row(count)], still)
    }
  }

  /** CalculiX looks for factors from about 1 up, and passes over those well below. */
  private bucklingScale(analysis: string): number {
    const { graph, remarks } = this.draft
    const first = graph.output<readonly Run[]>(analysis)[0].modes.at(0)
    if (!first || !('lambda' in first) || first.lambda > 0.7) return 1
    const scale = 10 ** Math.floor(Math.log10(first.lambda))
    const text = `The deck has the loads of λ = ${figure(scale)}, or CalculiX would miss the lowest modes. Multiply its factors by that.`
    remarks.say('warning', analysis, text)
    return scale
  }

  /** `constant` is the factor on all that λ does not multiply. */
  private stateAt({ loading, applied, prescribed }: StageInDeck, lambda: number, constant: 0 | 1 = 1): State {
    const { draft } = this
    const held = Array.from(prescribed, ([freedom, { rate }]) => {
      const start = constant && (this.starts.get(freedom) ?? 0)
      return [freedom, start === 'FIXED' ? start : start + lambda * rate] as const
    })
    const forces = combineForms(
      [lambda, constant],
      [nodalLoads(draft, loading, 'scaled'), nodalLoads(draft, loading, 'constant')],
    )
    return {
      held: new Map([...held, ...Array.from(draft.freedoms.anchors, (freedom) => [freedom, 0] as const)]),
      loads: {
        CLOAD: [...forces].sort(([a], [b]) => a - b).map(([freedom, force]) => row(freedomText(freedom), force)),
        DLOAD: this.distributed.lines(applied, (load) => lambda * load.scaled + constant * load.constant),
        TEMPERATURE: temperatureLines(
          draft,
          this.heated,
          loading.heatings,
          ({ factors }) => lambda * factors[0] + constant * factors[1],
        ),
      },
    }
  }

  private add(step: DeckStep, opening: readonly string[], state: State): void {
    const { procedure, analysis, lambda, driven } = step
    const loads = Object.entries(procedure === 'frequency' ? {} : state.loads).flatMap(([keyword, lines]) => {
      const isStated = this.last.loads[keyword as keyof State['loads']].length > 0
      if (keyword === 'TEMPERATURE' || !isStated) return lines.length > 0 ? [`*${keyword}`, ...lines] : []
      return [`*${keyword}, OP=NEW`, ...lines]
    })
    // CalculiX starts no dynamic step unless the steps before it have kept the energy.
    const fields = hasMotion(this.draft) ? 'S, ENER' : 'S'
    const requests =
      procedure === 'static' ? [...this.prints(driven), '*NODE FILE', 'U', '*EL FILE', fields] : ['*NODE FILE', 'U']
    const title = comment(`Step of ${analysis}${procedure === 'static' ? `, to lambda = ${loadFactor(lambda)}` : ''}`)
    this.cards.push([title, ...opening, ...this.boundaryLines(state), ...loads, ...requests, '*END STEP'])
    this.list.push(step)
    this.last = state
  }

  private prints(driven?: DeckStep['driven']): string[] {
    return [...this.printed, ...(driven ? [{ set: driven.set, variable: 'RF' }] : [])].flatMap(({ set, variable }) => [
      `*NODE PRINT, NSET=${set}, GLOBAL=YES${variable === 'RF' ? ', TOTALS=YES' : ''}`,
      variable,
    ])
  }

  private boundaryLines({ held }: State): string[] {
    const before = this.last.held
    const isNew = [...before.keys()].some((freedom) => !held.has(freedom))
    const changed = [...held]
      .filter(([freedom, value]) => isNew || before.get(freedom) !== value)
      .sort(([a], [b]) => a - b)
    const lineOf = ([freedom, value]: readonly [number, number | 'FIXED']): string =>
      row(freedomText(freedom), (freedom % 6) + 1, ...(value === 'FIXED' || value === 0 ? [] : [value]))
    const [fixed, set] = [true, false].map((wanted) =>
      changed.filter(([, value]) => (value === 'FIXED') === wanted).map(lineOf),
    )
    return [
      ...(isNew || set.length > 0 ? [isNew ? '*BOUNDARY, OP=NEW' : '*BOUNDARY', ...set] : []),
      ...(fixed.length > 0 ? ['*BOUNDARY, FIXED', ...fixed] : []),
    ]
  }
}
