<script setup lang="ts">
import { computed, ref } from 'vue'
import type { Symbols } from '../../graph/preview'
import { setParam } from '../model/edits'
import { catalogue, nodeTitle } from '../model/library'
import { useDraft } from '../stores/draft'
import { useSolution } from '../stores/solution'
import { useTheme } from '../stores/theme'
import { useLatest } from './latest'
import type { Dots, Picture } from './picture'
import { Shape } from './shape'
import ViewPort from './ViewPort.vue'

/** Each kind's words, and its place among the theme's colours. */
const KINDS: Record<Symbols['kind'], readonly [text: string, colour: number]> = {
  hold: ['held', 0],
  clamp: ['no rotation', 2],
  force: ['force', 4],
  moment: ['moment', 3],
  motion: ['prescribed', 1],
}

const { id } = defineProps<{ id: string }>()
const [draft, solution, theme] = [useDraft(), useSolution(), useTheme()]
const [hovered, target] = [ref<string>(), ref<string>()]

const { answer, busy } = useLatest(
  () => ({ graph: draft.graph, id }),
  async ({ graph, id }) => {
    const preview = await solution.preview(graph, id)
    return preview && { ...preview, id, shape: new Shape(preview.geometry) }
  },
)

const node = computed(() => draft.nodes.get(id))
const specs = computed(() => catalogue.get(node.value?.type ?? '')?.params ?? {})
const pickable = computed(() => (answer.value?.id === id ? answer.value.pickable : []))
const filling = computed(() => pickable.value.find((name) => name === target.value))
const fault = computed(
  () => answer.value?.fault ?? solution.messagesOn(id).find(({ level }) => level === 'error')?.text,
)
const kinds = computed(() => new Set(answer.value?.symbols.map(({ kind }) => kind)))
const colour = (index: number): string => theme.plot.series[index % theme.plot.series.length]

const picture = computed((): Picture | undefined => {
  if (!answer.value) return undefined
  const { shape, groups, symbols, labels, picked, places = [], id } = answer.value
  const plain = symbols.length === 0 && !picked && places.length === 0
  const dots: Dots[] = [
    ...groups.flatMap(({ name, points }, i) =>
      (hovered.value === undefined ? plain : hovered.value === name)
        ? [{ points, colour: colour(i), size: hovered.value ? 8 : 5 }]
        : [],
    ),
    { points: picked ?? [], colour: theme.plot.text, size: 6 },
    { points: places, colour: colour(3), size: 13, joined: true },
  ]
  const faint = (source: string): boolean => source !== id && pickable.value.length > 0
  return {
    shape,
    edges: true,
    labels,
    dots: dots.filter(({ points }) => points.length > 0),
    symbols: symbols.map((each) => ({ ...each, colour: colour(KINDS[each.kind][1]), faint: faint(each.source) })),
    plan: shape.isFlat && symbols.every(({ vectors }) => vectors.every((x, i) => i % 3 < 2 || x === 0)),
  }
})

function fill(name: string, text: string, adding: boolean): void {
  const before = node.value?.params?.[name]
  draft.edit(setParam, id, name, adding && typeof before === 'string' ? `${before} or ${text}` : text)
}

function pickPoint(point: number, adding: boolean): void {
  if (!filling.value || !answer.value) return
  const { geometry, size } = answer.value.shape
  // To a ten-millionth of the model, which is within the tolerance of selections and drops rounding errors.
  const decimals = Math.min(100, Math.max(0, 7 - Math.floor(Math.log10(size))))
  const place = [...geometry.points.subarray(3 * point, 3 * point + 3)].map((x) => Number(x.toFixed(decimals)) + 0)
  if (specs.value[filling.value].kind === 'where') fill(filling.value, `near(${place.join(', ')})`, adding)
  else draft.edit(setParam, id, filling.value, place)
}

function pickGroup(name: string, adding: boolean): void {
  if (!filling.value || specs.value[filling.value].kind !== 'where') return
  fill(filling.value, /^[a-z]\w*$/i.test(name) ? name : `group(${JSON.stringify(name)})`, adding)
}
</script>

<template>
  <div class="node-view" :class="{ picking: filling }">
    <div class="toolbar">
      <strong v-if="node" class="ellipsis">{{ nodeTitle(node) }}</strong>
      <span v-if="answer?.picked" class="badge">
        {{ answer.picked.length === 3 ? '1 node' : `${(answer.picked.length / 3).toLocaleString('en')} nodes` }} picked
      </span>
      <button
        v-for="name in pickable"
        :key="name"
        type="button"
        class="button outlined"
        :aria-pressed="filling === name"
        @click="target = filling === name ? undefined : name"
      >
        Pick {{ name }}
      </button>
      <span v-if="filling" class="hint ellipsis">
        {{ specs[filling].kind === 'where' ? 'Click the mesh or a group. Shift adds.' : 'Click the mesh.' }}
      </span>
      <span class="gap" />
      <button v-if="solution.runs.length > 0" type="button" class="button" @click="draft.selection = undefined">
        Show results
      </button>
      <slot />
    </div>
    <ViewPort :picture :label="`3D view of ${id}`" :aria-busy="busy" @pick="pickPoint">
      <div v-if="answer" class="legend">
        <span v-for="kind in kinds" :key="kind">
          <span class="swatch" :style="{ background: colour(KINDS[kind][1]) }" />{{ KINDS[kind][0] }}
        </span>
        <span v-if="answer.groups.length > 0" class="caption">Groups</span>
        <button
          v-for="({ name }, i) in answer.groups"
          :key="name"
          type="button"
          :title="name"
          @pointerenter="hovered = name"
          @pointerleave="hovered = undefined"
          @focus="hovered = name"
          @blur="hovered = undefined"
          @click="pickGroup(name, $event.shiftKey)"
        >
          <span class="swatch" :style="{ background: colour(i) }" /><span class="ellipsis">{{ name }}</span>
        </button>
      </div>
      <div v-else-if="!busy" class="placeholder">
        <strong>No mesh to draw on</strong>
        <p>Add a mesh, or press Run to learn what is wrong with it.</p>
      </div>
      <p v-if="fault" class="remark hint fault">{{ fault }}</p>
    </ViewPort>
  </div>
</template>

<style scoped>
.node-view {
  --legend-width: 120px;

  display: grid;
  grid-template: auto minmax(0, 1fr) / minmax(0, 1fr);
  height: 100%;
}
.picking :deep(canvas) {
  cursor: crosshair !important;
}
.legend {
  position: absolute;
  inset: 6px 0 6px auto;
  width: var(--legend-width);
  overflow-y: auto;
}
.legend > * {
  display: flex;
  align-items: center;
  gap: 6px;
  width: 100%;
  height: 24px;
  padding: 0 6px;
}
.legend > span {
  height: 18px;
}
.legend button:hover {
  background: var(--hover);
}
.fault {
  color: var(--error);
}
</style>
