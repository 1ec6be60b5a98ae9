import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { unchangedNodes, type Plan } from '../../graph/compile'
import { runsSocket } from '../../graph/core-sockets'
import { faultOf } from '../../graph/fault'
import type { Graph } from '../../graph/graph'
import { innerId } from '../../graph/groups/expand'
import type { Preview, PreviewOptions } from '../../graph/preview'
import type { AppliedCondition, Message } from '../../graph/result'
import { relabelled } from '../../runtime/relabel'
import { distinct, interrupted, type NodeState, type NodeStatus, type Snapshot } from '../../runtime/snapshot'
import { ProgressGate } from '../solver/progress-gate'
import { SolverClient } from '../solver/solver-client'
import type { VerificationResult } from '../solver/verify-service'
import { useDraft } from './draft'
import { useNotice } from './notice'

/** `idle` has never run; `stale` has, but it or something upstream has changed since. */
export type ShownState = NodeState | 'idle' | 'stale'

/** A group shows the first of these that a node inside it has. */
const STATES_BY_WEIGHT: readonly ShownState[] = [
  'failed',
  'running',
  'blocked',
  'stopped',
  'waiting',
  'stale',
  'idle',
  'done',
]

/** `equipath serve --queue` names its queue in a header of the page. */
function servedQueueName(): string | undefined {
  const [page] = performance.getEntriesByType('navigation') as PerformanceNavigationTiming[]
  return page?.serverTiming?.find(({ name }) => name === 'queue')?.description
}

/** The last execution, and how much of it still holds for the graph as it is now. */
export const useSolution = defineStore('solution', () => {
  const draft = useDraft()
  const client = new SolverClient()
  /** Previews have a worker of their own, so that they and a run never wait for each other. */
  const previewer = new SolverClient()
  const snapshot = shallowRef<Snapshot>()
  /** The plan whose execution the snapshot describes. */
  const executed = shallowRef<Plan>()
  const running = ref(false)
  /** Whether the snapshot is of a run in progress. For the first moments of a run it is still the one before. */
  const growing = ref(false)
  /** The findings of the last verification, and the plan that it verified. */
  const lastVerification = shallowRef<{ readonly plan: Plan } & VerificationResult>()
  const queue = servedQueueName()
  const onQueue = ref(queue !== undefined)
  let execution: Promise<void> | undefined

  const unchanged = computed(() => (executed.value ? unchangedNodes(executed.value, draft.plan) : new Set<string>()))
  const runs = computed(() => snapshot.value?.result.runs ?? [])
  const plots = computed(() => snapshot.value?.result.plots.filter(({ node }) => draft.tasks.has(node)) ?? [])
  const outcome = computed(() => snapshot.value?.result.outcome)
  const found = computed(() => snapshot.value?.result.found)
  const outdated = computed(() => {
    const counts = [executed.value?.tasks.length, draft.plan.tasks.length]
    return snapshot.value !== undefined && counts.some((count) => count !== unchanged.value.size)
  })

  /** The errors of the current graph, and the messages of nodes that have not changed since they ran. */
  const messages = computed(() => {
    const reported = [...unchanged.value].flatMap((id) => statusOf(id)?.messages ?? [])
    const verified = lastVerification.value ? unchangedNodes(lastVerification.value.plan, draft.plan) : undefined
    const verificationMessages = lastVerification.value?.messages.filter(({ node }) => verified?.has(node ?? '')) ?? []
    return distinct([...draft.plan.messages, ...reported, ...verificationMessages])
  })

  /** The verification, as long as no analysis has changed since. */
  const verificationResult = computed(() => {
    const verified = lastVerification.value && unchangedNodes(lastVerification.value.plan, draft.plan)
    return runs.value.every(({ node }) => verified?.has(node)) ? lastVerification.value : undefined
  })

  /** The totals of the supports and loads, for the models that have not changed since they ran. */
  const conditions = computed(() => [...unchanged.value].flatMap((id) => statusOf(id)?.conditions ?? []))

  /** From 0 to 1, over all analyses. */
  const progress = computed(() => {
    if (!growing.value) return 0
    const analyses = executed.value?.tasks.filter((task) => task.definition?.output.name === runsSocket.name) ?? []
    const fractions = analyses.map(({ node }) => snapshot.value?.nodes.get(node.id)?.fraction ?? 0)
    return fractions.reduce((sum, fraction) => sum + fraction / fractions.length, 0)
  })

  const waitingFor = computed(
    () => growing.value && [...(snapshot.value?.nodes.values() ?? [])].find((status) => status.waitingFor)?.waitingFor,
  )

  // A new label shows at once, and needs no run.
  watch(
    () => draft.plan,
    (plan) => (snapshot.value &&= relabelled(snapshot.value, plan, executed.value)),
  )

  const isCurrent = (id: string): boolean => unchanged.value.has(id)

  function statusOf(id: string): NodeStatus | undefined {
    return isCurrent(id) ? snapshot.value?.nodes.get(id) : undefined
  }

  /** A group answers for the nodes inside it. */
  function tasksIn(id: string): string[] {
    return draft.tasks.has(id) ? [id] : [...draft.tasks.keys()].filter((each) => each.startsWith(innerId(id, '')))
  }

  function messagesOn(id: string): Message[] {
    const ids: (string | null)[] = tasksIn(id)
    return messages.value.filter(({ node }) => ids.includes(node))
  }

  function conditionsOf(id: string): AppliedCondition[] {
    return conditions.value.filter(({ node }) => node === id)
  }

  function stateOf(id: string): ShownState {
    if (messagesOn(id).some(({ level }) => level === 'error')) return 'failed'
    const states = tasksIn(id).map(
      (each) => statusOf(each)?.state ?? (snapshot.value?.nodes.has(each) ? 'stale' : 'idle'),
    )
    return STATES_BY_WEIGHT.find((state) => states.includes(state)) ?? 'idle'
  }

  async function execute(): Promise<void> {
    const { graph, plan } = draft
    let latest: Snapshot | undefined
    const show = (next: Snapshot, unfinished: boolean = false): void => {
      snapshot.value = relabelled(next, draft.plan, plan)
      executed.value = plan
      growing.value = unfinished
    }
    const gate = new ProgressGate<Snapshot>((next) => show(next, true))
    try {
      const last = await client.run(graph, (next) => gate.offer((latest = next)), onQueue.value)
      if (last) return show(last)
    } catch (error) {
      useNotice().show('The run broke off', faultOf(error, null).text)
    } finally {
      gate.end()
    }
    if (latest) show(interrupted(latest))
  }

  async function run(): Promise<void> {
    if (running.value) return
    running.value = true
    await (execution = execute())
    running.value = false
  }

  function stop(): void {
    client.stop()
  }

  /** Discards all results. Call it when another graph is opened. */
  async function clear(): Promise<void> {
    client.clear()
    previewer.clear()
    await execution
    snapshot.value = executed.value = undefined
  }

  return {
    running,
    growing,
    progress,
    queue,
    onQueue,
    waitingFor,
    outcome,
    found,
    outdated,
    runs,
    plots,
    messages,
    conditions,
    lastVerification,
    verificationResult,
    isCurrent,
    statusOf,
    messagesOn,
    conditionsOf,
    stateOf,
    run,
    stop,
    clear,
    ask: client.ask.bind(client),
    preview: (graph: Graph, id: string, options?: PreviewOptions) =>
      previewer.ask<Preview | number | undefined>((view) => view.preview(graph, id, options)),
  }
})
