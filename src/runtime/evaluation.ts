import type { Task } from '../graph/compile'
import { valueSocket } from '../graph/core-sockets'
import type { AppliedCondition, Message, Run } from '../graph/result'
import type { ConditionFigures } from '../graph/socket'
import { trimmed, type Keep } from '../graph/summary'
import { combinationText, givesRuns, isPlot, sweptRun, type Combination, type ListNames } from '../graph/sweep'
import type { Headway, NodeState, NodeStatus } from './snapshot'

/** One call of a node. */
export interface Repetition {
  state: NodeState
  fraction: number
  seconds: number
  /** Until a long node is done, its runs so far. Missing if it was released to save memory. */
  output?: unknown
  readonly messages: Message[]
  /** The totals of a model's supports and loads. They are kept when the model is released. */
  conditions?: readonly ConditionFigures[]
  /** The jobs of an analysis that is running or was stopped. Those that are done are not solved again. */
  jobs?: readonly Repetition[]
}

export const running = (): Repetition => ({ state: 'running', fraction: 0, seconds: 0, messages: [] })
export const waiting = (): Repetition => ({ ...running(), state: 'waiting' })

/** A sweep keeps this many meshes, models and solutions. Thousands of them would fill the memory. */
const KEPT = 100

/** What the executor knows of one node, over all its repetitions. */
export class Evaluation implements NodeStatus {
  /** Overrides the state that follows from the repetitions. */
  forcedState?: NodeState
  combinations: readonly Combination[] = []
  /** Of a search: its values so far, which replace its output. */
  tried?: readonly number[]
  waitingFor?: string
  private readonly faults: Message[] = []
  private names: ListNames = {}
  private gathered = ''
  private places = new Map<string, number>()
  /** The repetitions in the order of the combinations. */
  private byPlace: (Repetition | undefined)[] = []

  /** `repetitions` outlives the execution: it is the node's cache. */
  constructor(
    readonly task: Task,
    private readonly repetitions: Map<string, Repetition>,
    private readonly keepsSummaries: boolean = false,
  ) {
    this.forcedState = task.definition ? 'waiting' : 'failed'
  }

  /** Whether it is called once for each combination. A plot is called once for all. */
  get isRepeated(): boolean {
    return this.task.lists.length > 0 && !isPlot(this.task)
  }

  /** Says which repetitions are wanted, and forgets the others. */
  expect(combinations: readonly Combination[], names: ListNames, gathered: string): void {
    this.combinations = combinations
    this.names = Object.fromEntries(this.task.lists.map((list) => [list, names[list]]))
    this.gathered = gathered
    this.places = new Map(combinations.map((combination, place) => [this.keyOf(combination), place]))
    for (const [key, { state, output, jobs }] of this.repetitions) {
      if (!this.places.has(key) || (state !== 'done' && !jobs)) this.repetitions.delete(key)
      else if (jobs) {
        const messages = jobs.flatMap((job) => (job.state === 'done' ? job.messages : []))
        this.repetitions.set(key, { ...waiting(), output, jobs, messages })
      }
    }
    this.byPlace = combinations.map(() => undefined)
    for (const [key, repetition] of this.repetitions) this.place(key, repetition)
    if (this.task.definition) this.forcedState = combinations.length > 0 ? undefined : 'blocked'
  }

  refuse(text: string): void {
    this.forcedState = 'failed'
    this.faults.push({ node: this.task.node.id, level: 'error', text })
  }

  at(combination: Combination): Repetition | undefined {
    return this.repetitions.get(this.keyOf(combination))
  }

  /** Whether this execution has yet to call it for the combination. */
  isDue(combination: Combination): boolean {
    return (this.at(combination)?.state ?? 'waiting') === 'waiting'
  }

  get dueCombinations(): Combination[] {
    return this.combinations.filter((combination) => this.isDue(combination))
  }

  /** What a stopped analysis had found stays in view until it is replaced. */
  begin(combination: Combination): Repetition {
    const earlier = this.at(combination)
    const repetition: Repetition = earlier?.jobs ? { ...earlier, state: 'running' } : running()
    this.place(this.keyOf(combination), repetition)
    return repetition
  }

  private place(key: string, repetition: Repetition): void {
    const place = this.places.get(key)
    this.repetitions.set(key, repetition)
    if (place !== undefined) this.byPlace[place] = repetition
  }

  /** Frees the model or the solutions of a repetition late in a sweep. A model is built again if it is needed again. */
  releaseOutput(combination: Combination): void {
    const [repetition, place = 0] = [this.at(combination), this.places.get(this.keyOf(combination))]
    if (!this.isRepeated || !repetition?.output) return
    if (givesRuns(this.task)) {
      const runs = repetition.output as readonly Run[]
      repetition.output = runs.map((run) => trimmed(run, this.keepOf(combination, runs.length)))
    } else if (place >= KEPT) delete repetition.output
  }

  /** How much is kept of the runs of a repetition that has so many. The first is always kept whole. */
  keepOf(combination: Combination, runs: number): Keep {
    const place = this.places.get(this.keyOf(combination))
    if (!place) return 'solution'
    return this.keepsSummaries ? 'summary' : place * runs < KEPT ? 'solution' : 'path'
  }

  /** Much quicker to read than a snapshot of a long sweep. */
  get headway(): Headway {
    const { task, fraction, places, waitingFor } = this
    const done = this.byPlace.reduce((count, each) => count + Number(each?.state === 'done'), 0)
    return { node: task.node.id, fraction, ...(this.isRepeated && { cases: { done, all: places.size } }), waitingFor }
  }

  get state(): NodeState {
    if (this.forcedState) return this.forcedState
    const states = new Set(this.started().map(([, { state }]) => state))
    if (this.repetitions.size < this.places.size) states.add('waiting')
    const worstFirst = ['running', 'failed', 'blocked', 'stopped', 'waiting'] as const
    return worstFirst.find((state) => states.has(state)) ?? 'done'
  }

  get fraction(): number {
    return this.byPlace.reduce((sum, each) => sum + (each?.fraction ?? 0), 0) / (this.places.size || 1)
  }

  get seconds(): number {
    return this.byPlace.reduce((sum, each) => sum + (each?.seconds ?? 0), 0)
  }

  /** For a repeated node, the runs of all repetitions. Other outputs cannot be joined. */
  get output(): unknown {
    if (this.tried) return this.tried
    if (!this.isRepeated) return this.started().at(0)?.[1].output
    if (!givesRuns(this.task)) return undefined
    return this.started().flatMap(([combination, { output = [] }]) =>
      (output as readonly Run[]).map((run) => sweptRun(run, combination, this.names)),
    )
  }

  get values(): readonly number[] | undefined {
    if (this.task.definition?.output.name !== valueSocket.name) return undefined
    return this.tried ?? this.started().flatMap(([, { output = [] }]) => output as number | number[])
  }

  /** Each message appears once, with the swept values for which it holds unless it holds for all. */
  get messages(): Message[] {
    const cases = new Map<string, { message: Message; when: Set<Combination> }>()
    for (const [combination, { messages }] of this.started()) {
      for (const message of messages) {
        const key = JSON.stringify(message)
        cases.set(key, { message, when: (cases.get(key)?.when ?? new Set<Combination>()).add(combination) })
      }
    }
    const said = [...cases.values()].map(({ message, when }) => {
      if (when.size === this.places.size) return message
      const shown = [...when].slice(0, 3).map((combination) => combinationText(combination, this.names))
      const more = when.size > shown.length ? ` and ${when.size - shown.length} more` : ''
      return { ...message, text: `With ${shown.join('; ')}${more}: ${message.text}` }
    })
    return [...this.faults, ...said]
  }

  /** A condition whose totals are the same throughout a sweep is listed once. */
  get conditions(): AppliedCondition[] {
    const cases = new Map<string, { figures: ConditionFigures; parameters: Combination }[]>()
    for (const [parameters, { conditions = [] }] of this.started()) {
      for (const figures of conditions) {
        if (!cases.has(figures.node)) cases.set(figures.node, [])
        cases.get(figures.node)?.push({ figures, parameters })
      }
    }
    return [...cases.values()].flatMap((all) => {
      const varies = new Set(all.map(({ figures }) => JSON.stringify(figures))).size > 1
      const given = varies ? all : [{ ...all[0], parameters: {} }]
      return given.map(({ figures, parameters }) => ({ ...figures, model: this.task.node.id, parameters }))
    })
  }

  private started(): (readonly [Combination, Repetition])[] {
    const started: (readonly [Combination, Repetition])[] = []
    this.byPlace.forEach((repetition, place) => repetition && started.push([this.combinations[place], repetition]))
    return started
  }

  keyOf(combination: Combination): string {
    if (!this.isRepeated) return this.gathered
    return this.task.lists.map((list) => combination[list]).join() + (this.keepsSummaries ? ' in summary' : '')
  }
}
