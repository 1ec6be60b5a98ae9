import { storeToRefs } from 'pinia'
import { computed, onScopeDispose, ref, shallowRef, watch, type ComputedRef, type Ref } from 'vue'
import type { Run } from '../../graph/result'
import type { Field } from '../../graph/solution'
import { extremesOf } from '../../plot/time-series'
import type { PathPoint } from '../results/path-point'
import type { StateAddress } from '../solver/view-service'
import { useDraft } from '../stores/draft'
import { useSolution } from '../stores/solution'
import { useView } from '../stores/view'
import { framesToSurvey, widened, type Envelope } from './envelope'
import type { FetchedState, Loaded } from './fetched-state'
import { useLatest } from './latest'
import { withLargerStress } from './quantities'
import { useViewSettings } from './settings'
import { Shape } from './shape'
import { evenTimetable, fittingSpeed, motionTimetable, positionAt, type Timetable } from './timetable'
import { useLiveState } from './use-live-state'

const PHASES = 32
/** In seconds. It shows where a motion ends, before it starts again. */
const PAUSE_AT_END = 0.5
/** The envelope of a motion is taken from as many frames as have this many points together, within these bounds. */
const [SURVEYED_POINTS, FEWEST_SURVEYED, MOST_SURVEYED] = [100_000, 12, 100]

export interface Playback {
  readonly run: Ref<number>
  /** −1 for the path. */
  readonly mode: Ref<number>
  readonly position: Ref<number>
  readonly positions: ComputedRef<number>
  /** Of a motion: the time of each position, and how much of it passes in a second of playing. */
  readonly times: ComputedRef<readonly number[] | undefined>
  readonly speed: ComputedRef<number>
  readonly timetable: ComputedRef<Timetable>
  readonly playing: Ref<boolean>
  readonly fetched: Ref<FetchedState | undefined>
  readonly busy: ComputedRef<boolean>
  seek(to: PathPoint): void
}

/** The fields are likely to be at their largest where a probe is. */
async function survey(
  { run, frames, geometry }: Loaded,
  fetch: (at: StateAddress) => Promise<readonly Field[] | undefined>,
): Promise<Envelope | undefined> {
  const affordable = Math.floor(SURVEYED_POINTS / (geometry.points.length / 3))
  const notable = Object.values(run.path.probes).flatMap((values) => extremesOf(frames.map((point) => values[point])))
  let envelope: Envelope | undefined
  for (const frame of framesToSurvey(
    frames.length,
    Math.min(Math.max(affordable, FEWEST_SURVEYED), MOST_SURVEYED),
    notable,
  )) {
    const fields = await fetch({ frame })
    if (!fields) break
    envelope = widened(envelope, fields)
  }
  return envelope
}

/** Which state of which run is shown, and its fields, fetched from the worker. */
export function usePlayback(): Playback {
  const [draft, solution, space] = [useDraft(), useSolution(), useView()]
  const settings = useViewSettings()
  const { run, mode, position, path, selected } = storeToRefs(settings)
  const playing = ref(false)
  /** The point to show once its run has been loaded. */
  let wanted = Infinity
  let request = 0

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
  const times = computed(() => {
    const time = mode.value < 0 ? loaded.value?.run.path.time : undefined
    return time && loaded.value?.frames.map((point) => time[point])
  })
  const speed = computed(() =>
    settings.display.speed === 'auto' ? fittingSpeed(times.value ?? []) : settings.display.speed,
  )
  const timetable = computed(() =>
    times.value ? motionTimetable(times.value, speed.value) : evenTimetable(positions.value, mode.value >= 0),
  )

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
          : await (mode < 0 ? fartherEnd(source, fetch) : fetch({ mode, phase: 0 }))
      const fields = await fetch(at)
      const time = mode < 0 ? source.run.path.time?.[source.frames[position]] : undefined
      if (!fields || !reference) return undefined
      if (time === undefined) return { source, at, fields, reference }
      const known = (last?.source === source && last.envelope) || (await survey(source, fetch))
      return { source, at, fields, reference, time, envelope: widened(known, fields) }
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
      const concerns = ({ node, solver, accelerator, integrator }: Run): boolean =>
        [node, solver, accelerator, integrator].includes(id ?? '')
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

  /** A motion keeps to the clock, and skips the frames that it has no time to draw. A path or a mode shows them all. */
  function play(): void {
    const { starts, duration } = timetable.value
    let [seconds, then] = [position.value < starts.length - 1 ? starts[position.value] : 0, performance.now()]
    const advance = (now: number): void => {
      if (times.value || !fetching.value) seconds += Math.max(0, now - then) / 1000
      if (!times.value) seconds = Math.min(seconds, starts[position.value + 1] ?? duration)
      if (seconds >= duration + (times.value ? PAUSE_AT_END : 0)) seconds = 0
      then = now
      position.value = positionAt(timetable.value, seconds)
      request = requestAnimationFrame(advance)
    }
    request = requestAnimationFrame(advance)
  }

  watch([playing, timetable], () => {
    cancelAnimationFrame(request)
    if (playing.value && positions.value >= 2) play()
  })
  onScopeDispose(() => cancelAnimationFrame(request))

  /** The live picture stays until the finished run has been fetched. */
  const shown = shallowRef<FetchedState>()
  watch(useLiveState(run), (state) => state && (shown.value = state))
  watch(fetched, (state) => (shown.value = state), { flush: 'sync' })

  return {
    run,
    mode,
    position,
    positions,
    times,
    speed,
    timetable,
    playing,
    fetched: shown,
    busy: computed(() => loading.value || fetching.value),
    seek,
  }
}

/** The last state, unless the first is farther from the drawn shape, as on a path that ends in that shape. */
async function fartherEnd(
  { frames }: Loaded,
  fetch: (at: StateAddress) => Promise<readonly Field[] | undefined>,
): Promise<readonly Field[] | undefined> {
  const reachOf = (fields?: readonly Field[]): number =>
    fields
      ?.find(({ name }) => name === 'displacement')
      ?.values.reduce((most, u) => Math.max(most, Math.abs(u) || 0), 0) ?? 0
  const last = await fetch({ frame: frames.length - 1 })
  const first = frames.length > 1 && reachOf(last) > 0 ? await fetch({ frame: 0 }) : undefined
  return reachOf(first) > reachOf(last) ? first : last
}
