<script setup lang="ts">
import { readGraph } from '../../graph/read-graph'
import { useFiles } from '../stores/files'

const files = useFiles()
const sources = import.meta.glob<unknown>('../../../graphs/starts/*.json', { import: 'default', eager: true })

/** The file of each starting point, and its sketch as a path in a box of 120 by 60. */
const SKETCHES = {
  plate: 'M20 12h70v36H20zM20 8v44m0-38l-6 6m6 4l-6 6m6 4l-6 6m6 4l-6 6M90 20h16l-4-3m4 3l-4 3M90 40h16l-4-3m4 3l-4 3',
  'shell-buckling': 'M40 18q20 10 40 0q-20-10-40 0c-8 11 8 21 0 32q20 10 40 0c8-11-8-21 0-32M60 2v12l-3-4m3 4l3-4',
  frame: 'M30 52V20L60 8l30 12v32M22 52h16m44 0h16M10 20h18l-4-3m4 3l-4 3',
  cable: 'M14 12q46 58 92 0M14 6v12M106 6v12M60 41v15l-3-4m3 4l3-4',
  motion:
    'M16 14v32m0-26l-6 6m6 4l-6 6m6 4l-6 6M16 30h84M16 30q50 0 82-20M16 30q50 0 82 20M108 18v24l-3-4m3 4l3-4M108 18l-3 4m3-4l3 4',
  flow: 'M8 8h104M8 52h104M36 30a6 6 0 1 0 12 0a6 6 0 1 0-12 0M8 25c18 0 20-8 34-8s24 7 70 7M8 35c18 0 20 8 34 8s24-7 70-7',
}

const starts = Object.entries(SKETCHES).map(([name, sketch]) => {
  const graph = readGraph(sources[`../../../graphs/starts/${name}.json`])
  return { title: graph.title, text: graph.description?.split(/(?<=\.) /)[0], sketch, graph }
})
</script>

<template>
  <div class="starts" role="group" aria-label="Starting points">
    <button
      v-for="{ title, text, sketch, graph } in starts"
      :key="title"
      type="button"
      :title="text"
      @click="files.openStart(graph)"
    >
      <svg viewBox="0 0 120 60" aria-hidden="true"><path :d="sketch" /></svg>
      {{ title }}
    </button>
  </div>
</template>

<style scoped>
.starts {
  position: absolute;
  inset: 12px 12px auto 52px;
  display: flex;
  justify-content: center;
  gap: 8px;
  pointer-events: none;
}
button {
  flex: 0 1 116px;
  min-width: 0;
  padding: 6px 4px;
  border: 1px solid var(--line-strong);
  border-radius: 8px;
  background: var(--node);
  font-weight: 550;
  pointer-events: auto;
}
button:hover {
  border-color: var(--accent);
}
svg {
  display: block;
  width: 100%;
  fill: none;
  stroke: var(--accent);
  stroke-width: 1.8;
  stroke-linecap: round;
  stroke-linejoin: round;
}
</style>
