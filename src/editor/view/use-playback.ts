import { storeToRefs } from 'pinia'
import { computed, onScopeDispose, ref, watch, type ComputedRef, type Ref } from 'vue'
import type { Run } from '../../graph/result'
import type { Field } from '../../graph/solution'
import type { PathPoint } from '../results/path-point'
import type { StateAddress, SolutionOutline } from '../solver/view-service'
import { useDraft } from '../stores/draft'
import { useSolution } from '../stores/solution'
import { useView } from '../stores/view'
import { useLatest } from './latest'
import { withLargerStress } from './quantities'
import { useViewSettings } from './settings'
import { Shape } from './shape'

const PHASES = 32
const [PATH_MS, PERIOD_MS, SHORTEST_MS] = [5000, 1600, 40]

interface Loaded extends SolutionOutline {
  readonly index: number
  readonly run: Run
  readonly shape: Shape
}

/** The fields of one state or mode, fetched from the worker. */
export interface FetchedState {
  readonly source: Loaded
  readonly at: StateAddress
  readonly fields: readonly Field[]
  /** The last state, or the mode at phase 0. It sets the scale, which must not change during playback. */
  readonly reference: readonly Field[]
}

export interface Playback {
  readonly run: Ref<number>
  /** −1 for the path. */
  readonly mode: Ref<number>
  readonly position: Ref<number>
  readonly positions: ComputedRef<number>
  readonly playing: Ref<boolean>
  readonly fetched: Ref<FetchedState | undefined>
  readonly busy: ComputedRef<boolean>
  seek(to: PathPoint): void
}

/** Which state of which run is shown, and its fields, fetched from the worker. */
export function usePlayback(): Playback {
  const [draft, solution, space] = [useDraft(), useSolution(), useView()]
  const { run, mode, position, path, selected } = storeToRefs(useViewSettings())
  const playing = ref(false)
  /** The point to show once its run has been loaded. */
  let wanted = Infinity
  let timer: number | undefined

  const { answer: loaded, busy: loading } = useLatest(
    () => (solution.running ? undefined : { index: run.value, run: solution.runs.at(run.value) }),
    async ({ index, run }): Promise<Loaded | undefined> => {
      const outline = run && (await solution.ask((view) => view.outline(index)))
      return outline && { ...outline, index, run, shape: new Shape(outline.geometry) }
    },
  )
  /** The worker has other runs by now, whose fields would not fit the loaded shape. */
  const overtaken = computed(() => loaded.value && loaded.value.run !== solution.runs[loaded.value.index])
  const positions = computed(() => (mode.value < 0 ? (loaded.value?.frames.length ?? 0) : PHASES))

  watch(
    loaded,
    (source) => {
      if (!source || (source.run.path === path.value && wanted === Infinity)) return
      path.value = source.run.path
      const kept = Math.min(mode.value, source.modes.length - 1)
      mode.value = source.frames.length <= 1 && source.modes.length > 0 ? Math.max(kept, 0) : kept
      rewind()
    },
    { flush: 'sync' },
  )
  watch(mode, rewind, { flush: 'sync' })

  const { answer: fetched, busy: fetching } = useLatest(
    () =>
      solution.running || overtaken.value
        ? undefined
        : { source: loaded.value, mode: mode.value, position: position.value },
    async ({ source, mode, position }): Promise<FetchedState | undefined> => {
      if (!source) return undefined
      const fetch = (at: StateAddress): Promise<readonly Field[] | undefined> =>
        solution.ask((view) => view.fields(source.index, at)).then((fields) => fields && withLargerStress(fields))
      const at = mode < 0 ? { frame: position } : { mode, phase: (2 * Math.PI * position) / PHASES }
      const last: FetchedState | undefined = fetched.value
      const reference =
        last?.source === source && ('mode' in last.at ? last.at.mode : -1) === mode
          ? last.reference
          : await fetch(mode < 0 ? { frame: source.frames.length - 1 } : { mode, phase: 0 })
      const fields = await fetch(at)
      return fields && reference && { source, at, fields, reference }
    },
  )

  function rewind(): void {
    const frames = loaded.value?.frames ?? []
    const gaps = frames.map((point) => Math.abs(point - Math.min(wanted, frames.at(-1) ?? 0)))
    position.value = mode.value < 0 ? gaps.reduce((best, gap, k) => (gap < gaps[best] ? k : best), 0) : 0
    wanted = Infinity
  }

  function seek({ run: index, point }: PathPoint): void {
    playing.value = false
    mode.value = -1
    wanted = point
    run.value = index
    if (loaded.value?.index === index) rewind()
  }

  watch(
    [() => draft.selection?.node, () => solution.runs],
    ([id, runs]) => {
      const concerns = ({ node, solver, accelerator }: Run): boolean => [node, solver, accelerator].includes(id ?? '')
      if (run.value >= runs.length) run.value = 0
      // On coming back to the view, the run that was chosen stays.
      if (id === selected.value && path.value === runs.at(run.value)?.path) return
      selected.value = id
      if (runs.some(concerns) && !concerns(runs[run.value])) run.value = runs.findIndex(concerns)
    },
    { immediate: true },
  )

  watch(
    () => space.destination,
    (to) => {
      if (!to) return
      space.destination = undefined
      if ('point' in to) seek(to)
      else [run.value, mode.value] = [to.run, to.mode]
    },
    { immediate: true },
  )

  watch([playing, positions], () => {
    clearInterval(timer)
    if (!playing.value || positions.value < 2) return
    const interval = Math.max(SHORTEST_MS, (mode.value < 0 ? PATH_MS : PERIOD_MS) / positions.value)
    timer = window.setInterval(
      () => fetching.value || (position.value = (position.value + 1) % positions.value),
      interval,
    )
  })
  onScopeDispose(() => clearInterval(timer))

  return {
    run,
    mode,
    position,
    positions,
    playing,
    fetched,
    busy: computed(() => loading.value || fetching.value),
    seek,
  }
}
