import { computed, watch, type Ref } from 'vue'
import { runKey } from '../../runtime/distinctions'
import { useSolution } from '../stores/solution'
import { widened } from './envelope'
import { useLatest } from './latest'
import { withLargerStress } from './quantities'
import { Shape } from './shape'
import type { FetchedState } from './fetched-state'

/** While a motion is being solved: the state that it has come to. `run` turns to that motion. */
export function useLiveState(run: Ref<number>): Ref<FetchedState | undefined> {
  const solution = useSolution()
  const isUnderWay = (index: number): boolean =>
    solution.growing && solution.runs[index]?.kind === 'transient' && solution.runs[index].status === 'stopped'
  const underWay = computed(() =>
    isUnderWay(run.value) ? run.value : solution.runs.findIndex((_, index) => isUnderWay(index)),
  )
  watch(underWay, (index) => index >= 0 && (run.value = index), { immediate: true })

  let last: { readonly key: string; readonly state: FetchedState } | undefined
  const { answer } = useLatest(
    () => ({ index: underWay.value, runs: solution.runs, isOver: !solution.running }),
    async ({ index, runs, isOver }): Promise<FetchedState | undefined> => {
      if (isOver) return (last = undefined)
      if (index < 0) return last?.state
      const shown = runs[index]
      const key = runKey(shown)
      const before = last?.key === key ? last.state : undefined
      const found = await solution.ask((view) => view.latestState(key, !before))
      const geometry = before?.source.geometry ?? found?.geometry
      if (!found || !geometry) return last?.state
      const [fields, shape] = [withLargerStress(found.fields), before?.source.shape ?? new Shape(geometry)]
      const source = {
        index,
        run: shown,
        geometry,
        shape,
        frames: [Math.min(found.point, shown.path.lambda.length - 1)],
        criticalPoints: [],
        modes: [],
      }
      const envelope = widened(before?.envelope, fields)
      last = {
        key,
        state: { source, at: { frame: 0 }, fields, reference: fields, envelope, time: found.time, live: true },
      }
      return last.state
    },
  )
  return answer
}
