<script setup lang="ts">
import { onMounted, shallowRef, useTemplateRef } from 'vue'
import type { Graph } from '../../graph/graph'
import { readers } from '../model/example-files'
import { readExample } from '../model/examples'
import ModalPanel from '../shell/ModalPanel.vue'
import { useFiles } from '../stores/files'
import { sectionsOf } from './sections'

interface Example {
  readonly name: string
  readonly graph: Graph
}

const emit = defineEmits<{ close: [] }>()
const files = useFiles()
const pictures = import.meta.glob<string>('../../../graphs/pictures/*.svg', {
  query: '?url',
  import: 'default',
  eager: true,
})
const sections = shallowRef<{ title: string; examples: Example[] }[]>([])

const contents = useTemplateRef('contents')

/** The focus goes along, so that the keyboard continues from there. */
function goTo(index: number): void {
  const section = contents.value?.parentElement?.querySelectorAll('section')[index]
  section?.scrollIntoView()
  section?.querySelector('button')?.focus({ preventScroll: true })
}

function open(name: string): void {
  emit('close')
  void files.openExample(name)
}

onMounted(async () => {
  const read = async (name: string): Promise<Example> => ({ name, graph: await readExample(name) })
  sections.value = await Promise.all(
    sectionsOf([...readers.keys()]).map(async ({ title, names }) => ({
      title,
      examples: await Promise.all(names.map(read)),
    })),
  )
})
</script>

<template>
  <ModalPanel
    title="Examples"
    description="Each opens and solves. Your present graph stays under Recent."
    :width="1100"
    @close="emit('close')"
  >
    <nav ref="contents" aria-label="Subjects">
      <button v-for="({ title }, i) in sections" :key="title" type="button" class="button outlined" @click="goTo(i)">
        {{ title }}
      </button>
    </nav>
    <section v-for="{ title, examples } in sections" :key="title">
      <h3 class="caption">{{ title }}</h3>
      <div class="cards">
        <button
          v-for="{ name, graph } in examples"
          :key="name"
          type="button"
          class="card"
          :data-example="name"
          @click="open(name)"
        >
          <img :src="pictures[`../../../graphs/pictures/${name}.svg`]" alt="" loading="lazy" />
          <strong>{{ graph.title }}</strong>
          <span class="hint">{{ graph.description }}</span>
        </button>
      </div>
    </section>
  </ModalPanel>
</template>

<style scoped>
nav {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
  margin-bottom: 14px;
}
.cards {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(240px, 1fr));
  gap: 12px;
  margin: 6px 0 18px;
}
.card {
  display: flex;
  flex-direction: column;
  gap: 3px;
  padding: 8px;
  border: 1px solid var(--line);
  border-radius: 8px;
  text-align: left;
}
.card:hover {
  border-color: var(--accent);
}
img {
  width: 100%;
  border-radius: 5px;
  aspect-ratio: 3 / 2;
  background: #fff;
}
</style>
