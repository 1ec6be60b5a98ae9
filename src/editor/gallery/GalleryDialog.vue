<script setup lang="ts">
import { onMounted, shallowRef } from 'vue'
import type { Graph } from '../../graph/graph'
import { readers } from '../model/example-files'
import { FIRST_VISIT, readExample } from '../model/examples'
import ModalPanel from '../shell/ModalPanel.vue'
import { useFiles } from '../stores/files'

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

function sectionOf({ name, graph }: Example): string {
  const uses = (pattern: RegExp): boolean => graph.nodes.some(({ type }) => pattern.test(type))
  if (name.startsWith('paper-')) return 'The paper on convergence acceleration'
  if (
    uses(/^(element\.(discrete|chebyshev|clothoid|bilayer)|condition\.(drag|stokeslets|obstacle)|analysis\.shooting)/)
  )
    return 'Ropes, curls and soft robots'
  if (uses(/^condition\.mount/) || (uses(/^material\.fluid/) && uses(/^element\.solid/)))
    return 'Flows that move structures'
  if (uses(/^analysis\.transient/)) return 'Motion in time'
  if (uses(/^material\.fluid/)) return 'Flows'
  return uses(/^element\./) ? 'Structures' : 'Equations'
}

function open(name: string): void {
  emit('close')
  void files.openExample(name)
}

onMounted(async () => {
  const names = [...readers.keys()].sort((a, b) => Number(b === FIRST_VISIT) - Number(a === FIRST_VISIT))
  const examples = await Promise.all(names.map(async (name) => ({ name, graph: await readExample(name) })))
  const titles = [...new Set(examples.map(sectionOf))]
  sections.value = titles.map((title) => ({
    title,
    examples: examples.filter((example) => sectionOf(example) === title),
  }))
})
</script>

<template>
  <ModalPanel
    title="Examples"
    description="Each opens and solves. Your present graph stays under Recent."
    :width="1100"
    @close="emit('close')"
  >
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
