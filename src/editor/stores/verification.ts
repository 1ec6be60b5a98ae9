import { proxy } from 'comlink'
import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import { unchangedNodes, type Plan } from '../../graph/compile'
import { faultOf } from '../../graph/fault'
import { givesRuns } from '../../graph/sweep'
import type { Workload } from '../../runtime/workload'
import { startVerifyWorker } from '../solver/start-workers'
import type { VerificationResult } from '../solver/verify-service'
import { useDraft } from './draft'
import { useSolution } from './solution'

/** In the step `large`, the user is asked to confirm. */
export type VerificationStep =
  | { readonly is: 'solving'; readonly how: string; readonly fraction: number }
  | { readonly is: 'large'; readonly size: Workload }
  | { readonly is: 'done'; readonly verificationResult: VerificationResult }
  | { readonly is: 'ended'; readonly reason: string }

const STARTING: VerificationStep = { is: 'solving', how: 'as given', fraction: 0 }

/** Verifies the results. It has a worker of its own, so that stopping it loses none of them. */
export const useVerification = defineStore('verification', () => {
  const [draft, solution] = [useDraft(), useSolution()]
  const step = shallowRef<VerificationStep>()
  /** The plan that is verified. */
  const verified = shallowRef<Plan>()
  /** Aborted when the current verification is cancelled. */
  let attempt = new AbortController()

  const running = computed(() => step.value?.is === 'solving')
  const unchanged = computed(() => (verified.value ? unchangedNodes(verified.value, draft.plan) : new Set<string>()))
  const outdated = computed(() =>
    [verified.value ?? draft.plan, draft.plan].some(({ tasks }) =>
      tasks.some((task) => givesRuns(task) && !unchanged.value.has(task.node.id)),
    ),
  )

  function moveTo(next: VerificationStep | undefined): AbortSignal {
    attempt.abort()
    attempt = new AbortController()
    step.value = next
    solution.lastVerification =
      next?.is === 'done' && verified.value ? { plan: verified.value, ...next.verificationResult } : undefined
    return attempt.signal
  }

  /** Runs the graph first if it has changed, because the workload is estimated from its result. */
  async function request(): Promise<void> {
    const { plan } = draft
    verified.value = plan
    const signal = moveTo(STARTING)
    try {
      const [{ scheduleOf, sizeOfSchedule }] = await Promise.all([import('../../verify/variants'), solution.run()])
      if (signal.aborted) return
      if (solution.outcome === 'stopped' || !solution.outcome) return stop()
      const size = sizeOfSchedule(scheduleOf(plan, solution.runs))
      if (size.large) moveTo({ is: 'large', size })
      else await start()
    } catch (error) {
      if (!signal.aborted) fail(error)
    }
  }

  async function start(): Promise<void> {
    const signal = moveTo(STARTING)
    const worker = startVerifyWorker()
    signal.addEventListener('abort', () => worker.terminate())
    const report = proxy(
      (how: string, fraction: number) => void (signal.aborted || (step.value = { is: 'solving', how, fraction })),
    )
    try {
      const { graph } = verified.value ?? draft.plan
      const verificationResult = await worker.call((service) => service.verify(graph, report))
      if (verificationResult) moveTo({ is: 'done', verificationResult })
    } catch (error) {
      fail(error)
    }
  }

  function fail(error: unknown): void {
    moveTo({ is: 'ended', reason: `Not verified: it broke off. ${faultOf(error, null).text}` })
  }

  function stop(): void {
    moveTo({ is: 'ended', reason: 'Not verified: stopped before the end.' })
  }

  watch(
    () => draft.generation,
    () => moveTo(undefined),
  )

  return { step, running, outdated, isCurrent: (id: string): boolean => unchanged.value.has(id), request, start, stop }
})
