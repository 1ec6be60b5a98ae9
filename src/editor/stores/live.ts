import { defineStore } from 'pinia'
import { computed, ref, watch } from 'vue'
import { runsSocket } from '../../graph/core-sockets'
import { useDraft } from './draft'
import { useSolution } from './solution'

const MAX_LIVE_SECONDS = 3

/** Solves again while a slider moves, if the graph has proved quick to solve. */
export const useLive = defineStore('live', () => {
  const [draft, solution] = [useDraft(), useSolution()]
  /** The time that each node took when it last finished. It outlasts the edits that make the node stale. */
  const seconds = ref(new Map<string, number>())
  let wanted = false

  const enabled = computed(() => {
    const analyses = draft.plan.tasks.filter(({ definition }) => definition?.output.name === runsSocket.name)
    const total = draft.plan.graph.nodes.reduce((sum, { id }) => sum + (seconds.value.get(id) ?? 0), 0)
    return analyses.length > 0 && analyses.every(({ node }) => seconds.value.has(node.id)) && total <= MAX_LIVE_SECONDS
  })

  function recordTimes(): void {
    for (const { id } of draft.plan.graph.nodes) {
      const status = solution.statusOf(id)
      if (status?.state === 'done') seconds.value.set(id, status.seconds)
      if (status?.state === 'stopped') seconds.value.set(id, Infinity)
    }
  }

  /** Slider values that arrive during a run are skipped, except the last. */
  function request(): void {
    wanted = enabled.value && solution.running
    if (enabled.value && !solution.running) void solution.run()
  }

  watch(
    () => solution.running,
    (running) => {
      if (running) return
      recordTimes()
      if (wanted && solution.outcome !== 'stopped') request()
      wanted = false
    },
    { immediate: true },
  )
  watch(
    () => draft.generation,
    () => seconds.value.clear(),
    { flush: 'sync' },
  )

  return { enabled, request }
})
