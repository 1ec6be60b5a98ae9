import { sourcesOf, type Plan, type Task } from './compile'
import { dataSocket, valueSocket } from './core-sockets'
import type { Evaluation, Repetition } from './evaluation'
import { faultOf } from './fault'
import { invoke, isWork, type Work } from './invoke'
import { stopMessage, takeSnapshot, type Snapshot } from './snapshot'
import { combinationsOf, givesRuns, isList, isPlot, MAX_RUNS, tooManyRuns, type Combination } from './sweep'
import { demandOf, listNames } from './sweep-plan'

export interface ExecuteOptions {
  /** Stops at the next step. The steps already found stay in the result. */
  readonly signal?: AbortSignal
  /** Called as a long node starts, and then up to some ten times a second while it yields. */
  readonly onProgress?: (snapshot: Snapshot) => void
  /** Builds and validates everything, but solves nothing: a long node is left at its first yield. */
  readonly check?: boolean
}

const PAUSE_INTERVAL_MS = 80

/** One pass over a plan. */
export class Execution {
  private lastPause = performance.now()
  private nextReport = 0

  constructor(
    private readonly plan: Plan,
    private readonly evaluations: ReadonlyMap<string, Evaluation>,
    private readonly options: ExecuteOptions,
  ) {}

  async complete(): Promise<Snapshot> {
    const all = [...this.evaluations.values()]
    const givens = all.filter(({ task }) => isGiven(task))
    this.schedule(givens)
    for (const evaluation of givens) await this.evaluate(evaluation)

    const rest = all.filter(({ task }) => task.definition && !isGiven(task))
    const { runs, greediest } = demandOf(this.plan.tasks, (list) => this.valuesOf(list).length)
    if (runs > MAX_RUNS) {
      for (const evaluation of rest) evaluation.verdict = 'blocked'
      this.evaluations.get(greediest?.node.id ?? '')?.refuse(tooManyRuns(runs))
    } else {
      this.schedule(rest)
      // The models of a sweep are built one at a time, as an analysis asks for them.
      const onDemand = (each: Evaluation): boolean => each.isRepeated && !givesRuns(each.task)
      const order = [...rest.filter((each) => !onDemand(each)), ...rest.filter(onDemand)]
      for (const evaluation of order) await this.evaluate(evaluation)
    }
    return takeSnapshot(this.plan, this.evaluations)
  }

  private valuesOf(list: string): readonly number[] {
    return (this.evaluations.get(list)?.output as readonly number[] | undefined) ?? []
  }

  private schedule(evaluations: readonly Evaluation[]): void {
    const names = listNames(this.plan.tasks)
    for (const evaluation of evaluations) {
      const { lists } = evaluation.task
      if (evaluation.isRepeated)
        evaluation.expect(
          combinationsOf(lists, (list) => this.valuesOf(list)),
          names,
          '',
        )
      else evaluation.expect([{}], names, JSON.stringify(lists.map((list) => [names[list], this.valuesOf(list)])))
    }
  }

  private async evaluate(evaluation: Evaluation): Promise<void> {
    if (evaluation.verdict) return
    this.nextReport = 0
    for (const combination of evaluation.combinations) {
      if (evaluation.at(combination)) continue
      const called: Evaluation[] = []
      await this.repeat(evaluation, combination, called)
      for (const each of called) each.lighten(combination)
      if (evaluation.isRepeated) await this.breathe()
    }
  }

  /** Calls a node for one combination, and first those of its sources that lack it. All of them join `called`. */
  private async repeat(evaluation: Evaluation, combination: Combination, called: Evaluation[]): Promise<void> {
    const repetition = evaluation.begin(combination)
    const { task } = evaluation
    const outputs = new Map<string, unknown>()
    called.push(evaluation)
    if (this.options.signal?.aborted) return void (repetition.state = 'stopped')
    for (const id of sourcesOf(task)) outputs.set(id, await this.supply(id, task, combination, called))
    if (!task.definition || [...outputs.values()].includes(undefined)) return void (repetition.state = 'blocked')

    const start = performance.now()
    try {
      const output = invoke(task, task.definition, (id) => outputs.get(id), repetition.messages)
      if (!isWork(output)) finish(repetition, output)
      else if (this.options.check) validate(output, repetition)
      else await this.drive(task.node.id, output, repetition)
    } catch (error) {
      const fault = faultOf(error, task.node.id)
      const node = fault.node !== null && this.evaluations.has(fault.node) ? fault.node : task.node.id
      repetition.messages.push({ ...fault, node })
      repetition.state = node === task.node.id ? 'failed' : 'blocked'
    }
    repetition.seconds = (performance.now() - start) / 1000
  }

  /** What the node `id` gives to `target`, or nothing if it cannot. */
  private async supply(id: string, target: Task, combination: Combination, called: Evaluation[]): Promise<unknown> {
    const source = this.evaluations.get(id)
    if (!source || source.verdict) return undefined
    if (isList(source.task)) return combination[id]
    if (isPlot(target) && source.isRepeated) {
      // A bad value leaves a gap in the plot.
      const some = source.combinations.some((each) => source.at(each)?.state === 'done')
      return some ? source.output : undefined
    }
    const known = source.at(combination)
    const lacking = !known || (known.state === 'done' && !('output' in known))
    if (lacking) await this.repeat(source, combination, called)
    const repetition = source.at(combination)
    return repetition?.state === 'done' ? repetition.output : undefined
  }

  private async drive(id: string, work: Work, repetition: Repetition): Promise<void> {
    await (this.nextReport === 0 ? this.pause() : this.breathe())
    while (!this.options.signal?.aborted) {
      const next = work.next()
      if (next.done) return finish(repetition, next.value)
      repetition.output = next.value.runs
      repetition.fraction = next.value.fraction
      await this.breathe()
    }
    work.return(undefined)
    repetition.state = 'stopped'
    repetition.messages.push(stopMessage(id))
  }

  private async breathe(): Promise<void> {
    if (performance.now() - this.lastPause >= PAUSE_INTERVAL_MS) await this.pause()
  }

  /** A request to stop can arrive only while the event loop turns. */
  private async pause(): Promise<void> {
    const start = performance.now()
    if (start >= this.nextReport) {
      this.options.onProgress?.(takeSnapshot(this.plan, this.evaluations))
      // A snapshot of thousands of runs is slow. Reporting may take a twentieth of the time.
      this.nextReport = start + 20 * (performance.now() - start)
    }
    await new Promise((resume) => setTimeout(resume))
    this.lastPause = performance.now()
  }
}

/** Values and tables come first: the former decide how much work there is, and the latter show while it is done. */
function isGiven({ definition, lists }: Task): boolean {
  return lists.length === 0 && [valueSocket.name, dataSocket.name].includes(definition?.output.name ?? '')
}

function finish(repetition: Repetition, output: unknown): void {
  repetition.state = 'done'
  repetition.fraction = 1
  repetition.output = output
}

function validate(work: Work, repetition: Repetition): void {
  work.next()
  work.return(undefined)
  finish(repetition, [])
}
