<script setup lang="ts">
import { FolderDown, Pause, Play } from '@lucide/vue'
import { computed, ref } from 'vue'
import { faultOf } from '../../graph/fault'
import { fileStem } from '../../plot/file-name'
import { formatNumber, runNames } from '../../plot/format'
import { download } from '../model/download'
import { LazyChart } from '../results/lazy-chart'
import RunStatus from '../results/RunStatus.vue'
import IconButton from '../shell/IconButton.vue'
import { useDraft } from '../stores/draft'
import { useNotice } from '../stores/notice'
import { useSolution } from '../stores/solution'
import ColourBar from './ColourBar.vue'
import DisplayControls from './DisplayControls.vue'
import { useViewSettings } from './settings'
import { usePlayback } from './use-playback'
import { useResultPicture } from './use-result-picture'
import ViewPort from './ViewPort.vue'

const [draft, solution, notice] = [useDraft(), useSolution(), useNotice()]
const { run, mode, position, positions, playing, fetched, busy, seek } = usePlayback()
const { display } = useViewSettings()
const picture = useResultPicture(fetched, display)
const saving = ref(false)

const names = computed(() => runNames(solution.runs))
const chosen = computed(() => solution.runs.at(run.value))
const stale = computed(() => !chosen.value || !solution.isCurrent(chosen.value.node))
/** The picture is of an earlier run until the worker has sent that of the present one. */
const superseded = computed(() => fetched.value !== undefined && fetched.value.source.run.path !== chosen.value?.path)
const plot = computed(() =>
  solution.plots.find(({ kind, analyses }) => kind === 'path' && analyses.includes(chosen.value?.node ?? '')),
)
const marked = computed(() => {
  if (!fetched.value || superseded.value || !('frame' in fetched.value.at)) return undefined
  return { run: fetched.value.source.index, point: fetched.value.source.frames[fetched.value.at.frame] }
})
const reading = computed(() => {
  if (!fetched.value) return ''
  const { source, at } = fetched.value
  if ('mode' in at) return `phase ${Math.round((at.phase * 180) / Math.PI)}°`
  return `λ = ${formatNumber(source.run.path.lambda[source.frames[at.frame]])}`
})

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
    const zip = await solution.ask((view) => view.paraView(run.value))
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
    <div class="toolbar">
      <select v-if="names.length > 1" v-model="run" class="field" aria-label="Run shown">
        <option v-for="(name, i) in names" :key="i" :value="i">{{ name }}</option>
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
      <DisplayControls v-if="picture && fetched" :model-value="display" :picture :fields="fetched.fields" />
      <span class="gap" />
      <IconButton
        :icon="FolderDown"
        label="Save ParaView files"
        :disabled="!fetched || stale || superseded || saving || solution.running"
        @click="saveParaView"
      />
      <slot />
    </div>
    <ViewPort
      :picture
      :faded="stale || superseded"
      :label="`3D view of ${picture?.field.name ?? 'the result'}, ${reading}`"
      :aria-busy="busy"
    >
      <ColourBar v-if="picture" :range="picture.range" :class="{ outdated: stale || superseded }" />
      <div v-else-if="!busy && !solution.running" class="placeholder">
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
    <div class="toolbar timeline">
      <IconButton
        :icon="playing ? Pause : Play"
        :label="playing ? 'Pause' : 'Play'"
        :disabled="positions < 2"
        @click="playing = !playing"
      />
      <input
        v-model.number="position"
        type="range"
        :max="Math.max(0, positions - 1)"
        :disabled="positions < 2"
        :aria-label="mode < 0 ? 'Point on the path' : 'Phase'"
        :aria-valuetext="reading"
        @pointerdown="playing = false"
      />
      <span class="reading">{{ reading }}</span>
    </div>
    <div v-if="plot" class="path">
      <LazyChart :key="plot.node" :plot :marked :class="{ outdated: stale }" @seek="seek" />
    </div>
  </div>
  <div v-else class="placeholder">
    <strong>Nothing to show yet</strong>
    <p>Select a mesh, part, support, load, probe or model to see it. Press Run to see results.</p>
  </div>
</template>

<style scoped>
.result {
  --legend-width: 74px;

  display: grid;
  grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr) auto;
  height: 100%;
}
.result:has(.path) {
  grid-template-columns: minmax(0, 1fr) 36%;
}
.toolbar:first-child {
  grid-column: 1 / -1;
}
.timeline {
  grid-area: 3 / 1;
}
.timeline input {
  flex: 1;
}
.reading {
  min-width: 76px;
  font-variant-numeric: tabular-nums;
}
.path {
  grid-area: 2 / 2 / 4;
  min-height: 0;
  padding: 0 0 4px 6px;
}
</style>
