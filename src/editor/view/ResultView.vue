<script setup lang="ts">
import { FolderDown, Grid3x3, Pause, Play, Square, Video, Wind } from '@lucide/vue'
import { computed, onBeforeUnmount, ref, watchEffect } from 'vue'
import { faultOf } from '../../graph/fault'
import { fileStem } from '../../plot/file-name'
import { formatNumber, runNames } from '../../plot/format'
import { timeUnit } from '../../plot/units'
import { download } from '../model/download'
import RunStatus from '../results/RunStatus.vue'
import IconButton from '../shell/IconButton.vue'
import { useDraft } from '../stores/draft'
import { useNotice } from '../stores/notice'
import { useSolution } from '../stores/solution'
import { useView } from '../stores/view'
import ColourBar from './ColourBar.vue'
import CutControls from './CutControls.vue'
import DisplayControls from './DisplayControls.vue'
import { fieldTitle, fieldUnit } from './quantities'
import { useViewSettings } from './settings'
import TimeSlider from './TimeSlider.vue'
import { usePlayback } from './use-playback'
import { useReadings } from './use-readings'
import { useResultPicture } from './use-result-picture'
import { useVideo } from './use-video'
import ViewPort from './ViewPort.vue'

const SPEEDS = [0.001, 0.01, 0.1, 0.5, 1, 2, 10, 100]

const [draft, solution, notice, view] = [useDraft(), useSolution(), useNotice(), useView()]
const playback = usePlayback()
const { run, mode, position, positions, times, speed, playing, fetched, busy, seek } = playback
const { display } = useViewSettings()
const picture = useResultPicture(fetched, display)
const saving = ref(false)

/** A summary has no states, and there may be 100,000 of them. */
const names = computed(() =>
  [...runNames(solution.runs).entries()].filter(([index]) => index === run.value || !solution.runs[index].summary),
)
const chosen = computed(() => solution.runs.at(run.value))
const stale = computed(() => !chosen.value || !solution.isCurrent(chosen.value.node))
/** The picture is of an earlier run until the worker has sent that of the present one. */
const superseded = computed(() => fetched.value !== undefined && fetched.value.source.run.path !== chosen.value?.path)
/** A motion that is being solved is always a few steps ahead of its picture. */
const live = computed(() => solution.running && fetched.value?.live === true)
const faded = computed(() => stale.value || (superseded.value && !live.value))
const unit = computed(() => {
  if (!picture.value || !fetched.value || 'mode' in fetched.value.at || stale.value) return ''
  const isFlow = fetched.value.fields.some(({ name }) => name === 'velocity')
  return fieldUnit(picture.value.field.name, draft.graph.units, isFlow && !picture.value.shape.isVolume)
})
const title = computed(() => {
  const { name = '', components = 1 } = picture.value?.field ?? {}
  const component = components > 1 && display.component !== 'magnitude' ? ` ${display.component}` : ''
  return `${fieldTitle(name)}${component}${unit.value && ` (${unit.value})`}`
})
const stressTitle = computed(() => {
  const stressUnit = unit.value && fieldUnit('vonMises', draft.graph.units, false)
  return `${fieldTitle('vonMises')}${stressUnit && ` (${stressUnit})`}`
})
const { extremes, tip, tool } = useReadings(
  () => picture.value,
  () => unit.value,
  display,
)
const labelled = computed(
  () => picture.value && { ...picture.value, labels: extremes.value.filter(({ isCutAway }) => !isCutAway) },
)

watchEffect(() => {
  const { source, at } = (!superseded.value && fetched.value) || {}
  view.marked = source &&
    at && { run: source.index, ...('mode' in at ? { mode: at.mode } : { point: source.frames[at.frame] }) }
})
onBeforeUnmount(() => (view.marked = undefined))

const reading = computed(() => {
  if (!fetched.value) return ''
  const { source, at, time } = fetched.value
  if ('mode' in at) return `phase ${Math.round((at.phase * 180) / Math.PI)}°`
  if (time !== undefined) return `t = ${formatNumber(time)} ${timeUnit([source.run])}`.trim()
  return `λ = ${formatNumber(source.run.path.lambda[source.frames[at.frame]])}`
})

const { recording, saveVideo } = useVideo(playback, () => {
  if (!picture.value) return undefined
  const { scale = 1, range } = picture.value
  const caption = scale === 1 ? reading.value : `deformation × ${formatNumber(scale)}, ${reading.value}`
  return { caption, title: title.value, range }
})
const isStill = computed(() => positions.value < 2 || live.value || recording.value)

/** The list offers the path, each critical point on it, and each mode. */
const entry = computed({
  get(): string {
    if (mode.value >= 0) return `mode ${mode.value}`
    const { frames = [], criticalPoints = [] } = fetched.value?.source ?? {}
    const point = frames[position.value]
    return criticalPoints.some((critical) => critical.point === point) ? `point ${point}` : 'path'
  },
  set(key: string) {
    const [kind, index = Infinity] = key.split(' ')
    if (kind === 'mode') mode.value = Number(index)
    else seek({ run: run.value, point: Number(index) })
  },
})

async function saveParaView(): Promise<void> {
  saving.value = true
  try {
    const zip = await solution.ask((service) => service.paraView(run.value))
    if (zip) download(`${fileStem(draft.graph.title ?? '', 'results')}-paraview.zip`, zip, zip.type)
    else notice.show('No ParaView files', 'This run has kept no states.')
  } catch (error) {
    notice.show('The ParaView files were not saved', faultOf(error, null).text)
  }
  saving.value = false
}
</script>

<template>
  <div v-if="chosen" class="result">
    <div>
      <div class="toolbar">
        <DisplayControls v-if="picture && fetched" :model-value="display" :picture :fields="fetched.fields" />
      </div>
      <CutControls v-if="picture?.cut" :model-value="display" :cut="picture.cut" :shape="picture.shape" />
    </div>
    <ViewPort
      :picture="labelled"
      :tool
      :tip
      :faded
      :label="`3D view of ${picture?.field.name ?? 'the result'}, ${reading}`"
      :busy
    >
      <template v-if="picture" #buttons>
        <IconButton
          :icon="Grid3x3"
          label="Cell edges"
          :aria-pressed="picture.edges"
          @click="display.edges = !picture.edges"
        />
        <IconButton
          v-if="picture.scale === undefined"
          :icon="Wind"
          label="Streamlines"
          :aria-pressed="display.streamlines"
          @click="display.streamlines = !display.streamlines"
        />
      </template>
      <ColourBar
        v-if="picture"
        :range="picture.range"
        :title
        :half="picture.stressRange && 'upper'"
        :class="{ outdated: faded }"
      />
      <ColourBar
        v-if="picture?.stressRange"
        :range="picture.stressRange"
        :title="stressTitle"
        half="lower"
        :class="{ outdated: faded }"
      />
      <div v-if="!picture && !busy && !solution.running" class="placeholder">
        <strong>This run has kept no states</strong>
        <p>It found none, has no mesh, or comes late in a long sweep.</p>
      </div>
      <p v-if="stale || solution.running || chosen.status !== 'converged'" class="remark hint" :title="chosen.reason">
        <span v-if="solution.running" class="badge">running</span>
        <template v-else><RunStatus :run="chosen" /> {{ stale ? '' : chosen.reason }}</template>
      </p>
      <p v-else-if="fetched && 'mode' in fetched.at" class="remark hint">
        A mode: its size and its values are arbitrary.
      </p>
    </ViewPort>
    <ul class="extremes" :class="{ outdated: faded }" aria-label="Largest and smallest value">
      <li v-for="{ text, reading: value } in extremes" :key="text">
        <strong>{{ text }}</strong> {{ value }}
      </li>
    </ul>
    <div class="toolbar timeline">
      <select v-if="names.length > 1" v-model="run" class="field" aria-label="Run shown">
        <option v-for="[i, name] in names" :key="i" :value="i">{{ name }}</option>
      </select>
      <select v-if="fetched?.source.modes.length" v-model="entry" class="field" aria-label="State or mode">
        <optgroup v-if="fetched.source.frames.length > 0" label="States">
          <option value="path">Equilibrium</option>
          <option v-for="{ label, point } in fetched.source.criticalPoints" :key="point" :value="`point ${point}`">
            {{ label }}
          </option>
        </optgroup>
        <optgroup label="Modes, of arbitrary size">
          <option v-for="(label, i) in fetched.source.modes" :key="i" :value="`mode ${i}`">{{ label }}</option>
        </optgroup>
      </select>
      <IconButton
        :icon="playing ? Pause : Play"
        :label="playing ? 'Pause' : 'Play'"
        :disabled="isStill"
        @click="playing = !playing"
      />
      <TimeSlider
        v-if="times"
        v-model="position"
        :times
        :disabled="isStill"
        :aria-valuetext="reading"
        @pointerdown="playing = false"
      />
      <input
        v-else
        v-model.number="position"
        type="range"
        :max="Math.max(0, positions - 1)"
        :disabled="isStill"
        :aria-label="mode < 0 ? 'Point on the path' : 'Phase'"
        :aria-valuetext="reading"
        @pointerdown="playing = false"
      />
      <span class="reading" :class="{ timed: times || live }">{{ reading }}</span>
      <select
        v-if="times"
        v-model="display.speed"
        class="field"
        aria-label="Speed"
        title="Speed, where × 1 is real time"
        :disabled="isStill"
      >
        <option value="auto">auto{{ display.speed === 'auto' ? ` × ${formatNumber(speed)}` : '' }}</option>
        <option v-for="each in SPEEDS" :key="each" :value="each">× {{ each }}</option>
      </select>
      <IconButton v-if="recording" :icon="Square" label="Stop saving the video" @click="recording = false" />
      <IconButton
        v-else
        :icon="Video"
        label="Save a video"
        :disabled="isStill || faded || solution.running"
        @click="saveVideo"
      />
      <IconButton
        :icon="FolderDown"
        label="Save ParaView files"
        :disabled="!fetched || faded || saving || solution.running"
        @click="saveParaView"
      />
    </div>
  </div>
  <div v-else class="placeholder">
    <strong>No results yet</strong>
    <p>Wire the model to an analysis, and press Run.</p>
  </div>
</template>

<style scoped>
.result {
  --legend-width: 84px;

  display: grid;
  grid-template: auto minmax(0, 1fr) auto auto / minmax(0, 1fr);
  height: 100%;
}
.extremes {
  display: flex;
  flex-wrap: wrap;
  justify-content: center;
  gap: 0 14px;
  min-height: 21px;
  padding: 0 6px 4px;
  font-size: 11.5px;
  font-variant-numeric: tabular-nums;
  list-style: none;
}
.timeline {
  border-top: 1px solid var(--line);
  background: var(--panel);
}
.timeline input {
  flex: 1 0 60px;
  width: 60px;
}
.reading {
  flex: none;
  min-width: 66px;
  font-variant-numeric: tabular-nums;
}
/* The slider must not change its length with the digits of the time. */
.timed {
  min-width: 86px;
}
</style>
