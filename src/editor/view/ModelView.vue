<script setup lang="ts">
import { computed, onBeforeUnmount, useTemplateRef, watch, watchEffect } from 'vue'
import type { Preview } from '../../graph/preview'
import { primitivesOf, type Kind } from '../../preview/picking/features'
import { groupText } from '../../preview/picking/group-text'
import { regionsOf } from '../../preview/picking/regions'
import { nodeTitle } from '../model/library'
import { useDraft } from '../stores/draft'
import { useSolution } from '../stores/solution'
import { useTheme } from '../stores/theme'
import { useView } from '../stores/view'
import { KINDS } from './model-style'
import ModelLegend from './ModelLegend.vue'
import type { Highlight, Picture } from './picture'
import { useViewSettings } from './settings'
import { useModel } from './use-model'
import { usePicking } from './use-picking'
import ViewPort from './ViewPort.vue'

const PICKS: Record<string, Kind | undefined> = { Any: undefined, Node: 'node', Edge: 'edge', Face: 'face' }

/** `id` is that of a task. */
const { id } = defineProps<{ id: string }>()
const [draft, solution, theme, view] = [useDraft(), useSolution(), useTheme(), useView()]
const port = useTemplateRef('port')
// The store sets the camera afresh for each graph that is opened.
useViewSettings()

const { model, heldBack, busy } = useModel(() => id)
const { kind, isWhere, tool, pointed, tip, fill } = usePicking(() => model.value?.body)

const node = computed(() => draft.nodes.get(view.selected ?? ''))
const fault = computed(
  () => model.value?.fault ?? solution.messagesOn(view.selected ?? id).find(({ level }) => level === 'error')?.text,
)
const colour = (index: number): string => theme.plot.series[index % theme.plot.series.length]
/** A bare mesh has its groups drawn, where a model has its supports and loads. */
const isBare = computed(() => !model.value?.symbols.length && !model.value?.picked && !model.value?.probes?.length)
/** Dots on every node of a region would bury the mesh, so it shows only when its name is pointed at. */
const dotted = computed((): ReadonlyMap<string, { nodes: Int32Array; colour: string }> => {
  if (!model.value || !isBare.value) return new Map()
  const { mesh } = model.value.pickable
  const regions = regionsOf(mesh)
  const groups = [...mesh.groups].filter(([name]) => !regions.has(name))
  return new Map(groups.map(([name, nodes], i) => [name, { nodes, colour: colour(i) }]))
})

watchEffect(() => (view.groups = model.value?.groups ?? []))
watch([() => view.picking, port], () => view.picking && port.value?.focus(), { flush: 'post' })
onBeforeUnmount(() => (view.offered = undefined))

/** Whether all that drives a flat model lies in its plane. */
const isDrivenInPlane = ({ symbols }: Preview): boolean =>
  symbols.every(
    ({ kind, vectors }) =>
      kind === 'hold' || kind === 'clamp' || (kind !== 'moment' && vectors.every((x, i) => i % 3 < 2 || x === 0)),
  )

const picture = computed<Picture | undefined>((before) => {
  if (!model.value) return undefined
  const { body, symbols, labels = [], picked = [], selected, probes = [], outlines = [], id } = model.value
  const { shape } = body
  const placesOf = (nodes: Int32Array): number[] =>
    [...nodes].flatMap((k) => [...shape.geometry.points.subarray(3 * k, 3 * k + 3)])
  const pieces = (selected && body.features.piecesAmong(selected)) ?? []
  const hasOwn = [...symbols, ...probes].some(({ source }) => source === id) && node.value !== undefined
  return {
    shape,
    edges: true,
    labels: [...labels, ...probes.map(({ name, points }) => ({ text: name, point: points.slice(0, 3) }))],
    highlight: { ...primitivesOf(pieces), colour: colour(1) },
    dots: [
      ...[...dotted.value.values()].map((group) => ({ points: placesOf(group.nodes), colour: group.colour, size: 5 })),
      { points: picked, colour: theme.plot.text, size: picked.length > 30 ? 3 : 7 },
      ...outlines.map((points) => ({ points, colour: colour(KINDS.hold[1]), size: 0, joined: true })),
      ...probes.map(({ points }) => ({ points, colour: colour(KINDS.probe[1]), size: 11, joined: true })),
    ].filter(({ points }) => points.length > 0),
    symbols: symbols.map((each) => ({
      ...each,
      colour: colour(KINDS[each.kind][1]),
      faint: hasOwn && each.source !== id,
    })),
    // The camera must not swing round between two clicks.
    plan: view.picking && before ? before.plan : shape.isFlat && isDrivenInPlane(model.value),
  }
})

const lit = computed((): Highlight | undefined => {
  const group = view.offered === undefined ? undefined : model.value?.body.features.groupNodes(view.offered)
  const whole = group && model.value?.body.features.piecesAmong(group)
  const pieces = group ? (whole?.length ? whole : group.map((k) => [k])) : pointed.value?.pieces
  return pieces && { ...primitivesOf(pieces), colour: theme.dark ? '#ff7ad9' : '#d6249f' }
})

function stopPicking(event: KeyboardEvent): void {
  if (view.picking) event.stopPropagation()
  view.picking = undefined
}
</script>

<template>
  <div class="model" :class="{ picking: view.picking }" @keydown.esc="stopPicking">
    <div class="toolbar">
      <div v-if="isWhere" class="segments" role="group" aria-label="What a click picks">
        <button
          v-for="(each, text) in PICKS"
          :key="text"
          type="button"
          :title="`${text} (${text[0]})`"
          :aria-pressed="kind === each"
          @click="kind = each"
        >
          {{ text }}
        </button>
      </div>
      <strong v-else-if="node" class="ellipsis">{{ nodeTitle(node) }}</strong>
      <span class="gap" />
      <button v-if="view.picking" type="button" class="button primary" @click="view.picking = undefined">Done</button>
    </div>
    <ViewPort ref="port" :picture :tool :pointed="lit" :tip :label="`3D view of ${id}`" :busy>
      <div v-if="heldBack" class="placeholder">
        <p>This model has {{ heldBack.toLocaleString('en') }} cells.</p>
        <button type="button" class="button outlined" :disabled="busy" @click="view.anySize = true">Draw it</button>
      </div>
      <div v-else-if="!model && !busy" class="placeholder">
        <strong>No mesh to draw on</strong>
        <p>Add a mesh, or press Run to learn what is wrong with it.</p>
      </div>
      <span v-if="model?.picked" class="badge" role="status">
        {{ model.picked.length === 3 ? '1 node' : `${(model.picked.length / 3).toLocaleString('en')} nodes` }}
      </span>
      <p v-if="fault" class="remark hint fault">{{ fault }}</p>
      <p v-else-if="view.picking" class="remark hint">
        {{ isWhere ? 'Click, or drag a box. Shift adds. The right button turns.' : 'Click a node.' }}
      </p>
    </ViewPort>
    <ModelLegend v-if="model" :preview="model">
      <template v-if="isBare || isWhere">
        <button
          v-for="name in model.groups"
          :key="name"
          type="button"
          :title="`The group ${name}`"
          @pointerenter="view.offered = name"
          @pointerleave="view.offered = undefined"
          @focus="view.offered = name"
          @blur="view.offered = undefined"
          @click="isWhere && fill(groupText(name), $event.shiftKey)"
        >
          <span v-if="dotted.has(name)" class="swatch" :style="{ background: dotted.get(name)?.colour }" />
          <span class="ellipsis">{{ name }}</span>
        </button>
      </template>
    </ModelLegend>
  </div>
</template>

<style scoped>
.model {
  display: grid;
  grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
  height: 100%;
}
.badge {
  position: absolute;
  right: 6px;
  bottom: 4px;
  pointer-events: none;
}
.placeholder .button {
  justify-self: center;
}
.toolbar strong {
  margin-left: 4px;
}
.picking :deep(canvas) {
  cursor: crosshair !important;
}
.fault {
  color: var(--error);
}
</style>
