import { sourcesOf, type Plan, type Task } from '../graph/compile'
import { dataSocket, valueSocket } from '../graph/core-sockets'
import type { NodeDefinition } from '../graph/define-node'
import { combinationsOf, givesRuns, isList, isPlot, type Combination } from '../graph/sweep'
import { axesOf, listNames, refuseSweep } from '../graph/sweep-plan'
import { restoreRepetition, type Checkpoint } from './checkpoint'
import { drive, eventLoopTurn, fail, finish } from './drive'
import type { Evaluation, Repetition } from './evaluation'
import { inputsOf, invoke, isComputation, type Computation } from './invoke'
import { loadCode } from './node-code'
import type { JobQueue, Journal } from './records/record'
import { Scheduler } from './workers/scheduler'
import type { PreparedRepetition } from './workers/split-repetition'
import { serializeUpstream, upstreamOf } from './workers/serialized-runs'
import type { Threads } from './workers/threads'
import { relabelled } from './relabel'
import { takeSnapshot, type Headway, type Snapshot } from './snapshot'

export interface ExecuteOptions {
  /** Stops at the next step. The steps already found stay in the result. */
  readonly signal?: AbortSignal
  /** Called as a long node starts, and then up to some ten times a second while it yields. */
  readonly onProgress?: (snapshot: Snapshot) => void
  /** Called twice a second during an analysis, however rare the snapshots of a long sweep become. */
  readonly onHeadway?: (headway: Headway) => void
  /** Builds and validates everything, but solves nothing: a long node is left at its first yield. */
  readonly check?: boolean
  /** Where the jobs of an analysis may go. The result does not depend on it. */
  readonly threads?: Threads
  /** Takes the jobs in place of the threads, except for those that cannot leave this one. */
  readonly queue?: JobQueue
  /** Is told of each job as it ends. The jobs that it knows already are not solved again. */
  readonly journal?: Journal
}

const REPORT_INTERVAL_MS = 80
const HEADWAY_INTERVAL_MS = 500
/** Messages from helpers arrive only during a pause, so pauses are more frequent while there are helpers. */
const SHARED_PAUSE_INTERVAL_MS = 4

type Outputs = ReadonlyMap<string, unknown>

/** One pass over a plan. */
export class Execution {
  private lastPause = performance.now()
  private nextReport = 0
  private reportInterval = REPORT_INTERVAL_MS
  /** Set when a long job has just ended. Reporting it at once keeps it from being lost if the worker is terminated. */
  private isReportDue = false
  /** The scheduler of the analysis in progress. */
  private scheduler?: Scheduler
  private analysis?: Evaluation
  private nextHeadway = 0

  constructor(
    private readonly plan: Plan,
    private readonly evaluations: ReadonlyMap<string, Evaluation>,
    private readonly options: ExecuteOptions,
  ) {}

  async complete(): Promise<Snapshot> {
    const rest = await this.evaluateConstants()
    // The models of a sweep are built one at a time, as an analysis asks for them.
    const onDemand = (each: Evaluation): boolean => each.isRepeated && !givesRuns(each.task)
    const order = [...rest.filter((each) => !onDemand(each)), ...rest.filter(onDemand)]
    for (const evaluation of order) await this.evaluate(evaluation)
    return this.snapshot()
  }

  /** Builds the models that the saved runs belong to, and solves nothing. */
  async restore(checkpoint: Checkpoint): Promise<Snapshot> {
    for (const evaluation of await this.evaluateConstants()) {
      const { node, definition } = evaluation.task
      for (const combination of evaluation.combinations) {
        const saved = checkpoint.get(node.id)?.get(evaluation.keyOf(combination))
        if (!definition || !saved?.jobs.some(({ serialized, state }) => state === 'done' || serialized.runs.length > 0))
          continue
        const prepared = await this.prepare(evaluation, definition, combination)
        if (prepared) Object.assign(prepared.repetition, restoreRepetition(saved, definition, prepared.inputs))
      }
    }
    return this.snapshot()
  }

  /** Evaluates the values and tables, and returns the nodes that are still to run. */
  private async evaluateConstants(): Promise<Evaluation[]> {
    await loadCode(this.plan.tasks)
    const all = [...this.evaluations.values()]
    const constants = all.filter(({ task }) => isConstant(task))
    this.schedule(constants)
    for (const evaluation of constants) await this.evaluate(evaluation)

    const rest = all.filter(({ task }) => task.definition && !isConstant(task))
    const refusal = refuseSweep(this.plan.tasks, (list) => this.valuesOf(list).length)
    if (!refusal) {
      this.schedule(rest)
      return rest
    }
    for (const evaluation of rest) evaluation.forcedState = 'blocked'
    this.evaluations.get(refusal.task?.node.id ?? '')?.refuse(refusal.text)
    return []
  }

  /** An output from the cache may carry labels that the user has changed since. */
  private snapshot(): Snapshot {
    return relabelled(takeSnapshot(this.plan, this.evaluations), this.plan)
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
          combinationsOf(axesOf(evaluation.task, this.plan.tasks), (list) => this.valuesOf(list)),
          names,
          '',
        )
      else evaluation.expect([{}], names, JSON.stringify(lists.map((list) => [names[list], this.valuesOf(list)])))
    }
  }

  private async evaluate(evaluation: Evaluation): Promise<void> {
    const { task } = evaluation
    if (evaluation.forcedState || !task.definition) return
    this.nextReport = this.nextHeadway = 0
    this.analysis = givesRuns(task) ? evaluation : undefined
    if (givesRuns(task) && !this.options.check) return this.analyse(evaluation, task.definition)
    for (const combination of evaluation.combinations) {
      if (!evaluation.isDue(combination)) continue
      const called: Evaluation[] = []
      await this.repeat(evaluation, combination, called)
      for (const each of called) each.releaseOutput(combination)
      if (evaluation.isRepeated) await this.yieldToEventLoop()
    }
  }

  private async analyse(evaluation: Evaluation, definition: NodeDefinition): Promise<void> {
    const { plan, options } = this
    const prepare = (combination: Combination): Promise<PreparedRepetition | undefined> =>
      this.prepare(evaluation, definition, combination)
    const yieldToEventLoop = (): Promise<void> => this.yieldToEventLoop()
    let record: ((combination: Combination) => PreparedRepetition['onDone']) | undefined
    if (options.journal || options.queue) {
      const [{ Ledger }, { solveOnQueue }] = await Promise.all([import('./records/ledger'), import('./records/queued')])
      const ledger = new Ledger(evaluation, definition, this.evaluations, prepare, options.journal)
      await ledger.resume()
      if (options.queue) await solveOnQueue(ledger, options.queue, plan.graph, yieldToEventLoop, options.signal)
      record = (combination) => (index, jobs) => ledger.write(combination, index, jobs)
    }
    const combinations = evaluation.dueCombinations
    if (combinations.length === 0 || evaluation.forcedState) return
    const modules = options.threads?.modulesOf(plan.tasks.flatMap((task) => task.definition ?? []))
    const analysis = {
      id: evaluation.task.node.id,
      definition,
      combinations,
      setup: modules && { graph: plan.graph, modules },
      prepare: (combination: Combination) =>
        prepare(combination).then((prepared) => prepared && { ...prepared, onDone: record?.(combination) }),
      yieldToEventLoop,
    }
    this.scheduler = new Scheduler(analysis, options.threads, options.signal)
    await this.scheduler.complete()
    this.scheduler = undefined
  }

  private async prepare(
    evaluation: Evaluation,
    definition: NodeDefinition,
    combination: Combination,
  ): Promise<PreparedRepetition | undefined> {
    const { task } = evaluation
    const repetition = evaluation.begin(combination)
    const called: Evaluation[] = []
    const outputs = await this.gather(task, combination, repetition, called)
    for (const each of called) each.releaseOutput(combination)
    if (!outputs) return void (await this.yieldToEventLoop())
    const yieldToEventLoop = async (): Promise<void> => {
      await this.scheduler?.dispatch()
      await this.yieldToEventLoop()
      await this.scheduler?.dispatch()
    }
    return {
      combination,
      repetition,
      inputs: inputsOf(task, definition, (id) => outputs.get(id)),
      upstream: () => serializeUpstream(upstreamOf(task, this.evaluations), combination),
      solve: (job, progress) => this.call(task, definition, outputs, progress, yieldToEventLoop, job),
      close: () => evaluation.releaseOutput(combination),
    }
  }

  /** Calls a node for one combination, and first those of its sources that lack it. All of them join `called`. */
  private async repeat(evaluation: Evaluation, combination: Combination, called: Evaluation[]): Promise<void> {
    const { task } = evaluation
    const repetition = evaluation.begin(combination)
    called.push(evaluation)
    const outputs = await this.gather(task, combination, repetition, called)
    if (outputs && task.definition)
      await this.call(task, task.definition, outputs, repetition, () => this.yieldToEventLoop())
  }

  /** The outputs of a task's sources, or else nothing, with the reason in the state of `repetition`. */
  private async gather(
    task: Task,
    combination: Combination,
    repetition: Repetition,
    called: Evaluation[],
  ): Promise<Outputs | undefined> {
    if (this.options.signal?.aborted) return void (repetition.state = 'stopped')
    const outputs = new Map<string, unknown>()
    for (const id of sourcesOf(task)) outputs.set(id, await this.supply(id, task, combination, called))
    if (!task.definition || [...outputs.values()].includes(undefined)) return void (repetition.state = 'blocked')
    if (!isPlot(task) && [...outputs.values()].includes(UNSOLVED)) return void finish(repetition, UNSOLVED)
    return outputs
  }

  /** The output of the node `id` as `target` receives it, or nothing if there is none. */
  private async supply(id: string, target: Task, combination: Combination, called: Evaluation[]): Promise<unknown> {
    const source = this.evaluations.get(id)
    if (!source || source.forcedState) return undefined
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

  private async call(
    task: Task,
    definition: NodeDefinition,
    outputs: Outputs,
    repetition: Repetition,
    yieldToEventLoop: () => Promise<void>,
    job?: number,
  ): Promise<void> {
    const start = performance.now()
    try {
      const output = this.withFreeThreads(() =>
        invoke(task, definition, (id) => outputs.get(id), repetition.messages, job),
      )
      if (!isComputation(output)) {
        repetition.conditions = definition.output.conditions?.(output)
        finish(repetition, output)
      } else if (this.options.check) validate(output, repetition)
      else {
        await (this.nextReport === 0 ? this.pause() : this.yieldToEventLoop())
        const steps = { next: () => this.withFreeThreads(() => output.next()), return: () => output.return(undefined) }
        const stopped = (): boolean => this.options.signal?.aborted ?? false
        await drive(task.node.id, steps, repetition, { stopped, yieldToEventLoop })
      }
    } catch (error) {
      fail(repetition, error, task.node.id, this.evaluations)
    }
    repetition.seconds = (performance.now() - start) / 1000
    this.isReportDue ||=
      job !== undefined && repetition.state === 'done' && 1000 * repetition.seconds >= this.reportInterval
  }

  /** The linear solvers may use the cores that no helper is using. */
  private withFreeThreads<Result>(action: () => Result): Result {
    const { threads } = this.options
    if (!threads) return action()
    return threads.withSolverThreads(threads.count - (this.scheduler?.busyHelpers ?? 0), action)
  }

  private async yieldToEventLoop(): Promise<void> {
    const interval = this.scheduler?.hasHelpers ? SHARED_PAUSE_INTERVAL_MS : REPORT_INTERVAL_MS
    if (this.isReportDue || performance.now() - this.lastPause >= interval) await this.pause()
  }

  private async pause(): Promise<void> {
    const start = performance.now()
    if (this.analysis && start >= this.nextHeadway) {
      this.options.onHeadway?.(this.analysis.headway)
      this.nextHeadway = start + HEADWAY_INTERVAL_MS
    }
    if (this.isReportDue || start >= this.nextReport) {
      this.isReportDue = false
      this.options.onProgress?.(this.snapshot())
      // A snapshot of thousands of runs is slow. Reporting may take a twentieth of the time.
      this.reportInterval = Math.max(REPORT_INTERVAL_MS, 20 * (performance.now() - start))
      this.nextReport = start + this.reportInterval
    }
    await eventLoopTurn()
    await this.options.threads?.solverThreadsStarted?.()
    this.lastPause = performance.now()
  }
}

/**
 * Values and tables are evaluated first. Values decide the number of runs, and tables are drawn while those are solved.
 */
function isConstant({ definition, lists }: Task): boolean {
  return lists.length === 0 && [valueSocket.name, dataSocket.name].includes(definition?.output.name ?? '')
}

/** What an analysis gives in a check, and so does all but a plot that goes on from it. */
const UNSOLVED: readonly never[] = []

function validate(computation: Computation, repetition: Repetition): void {
  computation.next()
  computation.return(undefined)
  finish(repetition, UNSOLVED)
}
