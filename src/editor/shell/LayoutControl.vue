<script setup lang="ts">
import { PanelLeft, PanelRight } from '@lucide/vue'
import { useLayout, type Layout } from '../stores/layout'
import IconButton from './IconButton.vue'
import { useKeys } from './window-events'

const LAYOUTS: readonly { name: Layout; text: string; help: string }[] = [
  { name: 'build', text: 'Build', help: 'The graph and the model' },
  { name: 'both', text: 'Both', help: 'The graph, the model and the results' },
  { name: 'results', text: 'Results', help: 'The model and the results' },
]

const layout = useLayout()

function foldPalette(): void {
  layout.palette = !(layout.palette && layout.canvas)
  layout.showCanvas()
}

const foldForm = (): void => void (layout.form = !layout.form)

useKeys(
  {
    ...Object.fromEntries(LAYOUTS.map(({ name }, k) => [k + 1, () => layout.choose(name)])),
    '[': foldPalette,
    ']': foldForm,
  },
  ({ target }) => !(target instanceof HTMLSelectElement),
)
</script>

<template>
  <div class="layouts" role="group" aria-label="Layout">
    <IconButton
      :icon="PanelLeft"
      label="Show the palette"
      title="Show or fold the palette ([)"
      :aria-pressed="layout.palette && layout.canvas"
      @click="foldPalette"
    />
    <div class="segments">
      <button
        v-for="({ name, text, help }, k) in LAYOUTS"
        :key="name"
        type="button"
        :title="`${help} (${k + 1})`"
        :aria-pressed="layout.name === name"
        @click="layout.choose(name)"
      >
        {{ text }}
      </button>
    </div>
    <IconButton
      :icon="PanelRight"
      label="Show the form"
      title="Show or fold the form (])"
      :aria-pressed="layout.form"
      @click="foldForm"
    />
  </div>
</template>

<style scoped>
.layouts {
  display: flex;
  align-items: center;
  gap: 2px;
  margin: 0 6px;
}
.icon[aria-pressed='true'] {
  color: var(--text);
}
@container top-bar (width < 960px) {
  .segments {
    display: none;
  }
}
@container top-bar (width < 720px) {
  .layouts {
    display: none;
  }
}
</style>
