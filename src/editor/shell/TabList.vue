<script setup lang="ts">
/** Tabs as the WAI-ARIA pattern has them: one stop for Tab, and the arrows choose. `panel` is the id of what they show. */
const { tabs, panel } = defineProps<{ tabs: readonly { name: string; title: string }[]; panel: string }>()
const chosen = defineModel<string>({ required: true })

function step(event: KeyboardEvent, from: number): void {
  const to = { ArrowLeft: from - 1, ArrowRight: from + 1, Home: 0, End: -1 }[event.key]
  if (to === undefined || event.altKey || event.ctrlKey || event.metaKey) return
  event.preventDefault()
  const index = (to + tabs.length) % tabs.length
  chosen.value = tabs[index].name
  ;(event.currentTarget as Element).parentElement?.querySelectorAll('button')[index].focus()
}
</script>

<template>
  <div role="tablist" class="tabs">
    <button
      v-for="({ name, title }, index) in tabs"
      :id="`${panel}-${name}`"
      :key="name"
      type="button"
      role="tab"
      class="tab"
      :aria-selected="name === chosen"
      :aria-controls="panel"
      :tabindex="name === chosen ? 0 : -1"
      @click="chosen = name"
      @keydown="step($event, index)"
    >
      {{ title }} <slot :tab="name" />
    </button>
  </div>
</template>

<style scoped>
.tabs {
  display: flex;
  gap: 16px;
  padding: 0 14px;
  overflow-x: auto;
  scrollbar-width: none;
  box-shadow: inset 0 -1px var(--line);
}
.tab {
  display: flex;
  align-items: center;
  gap: 6px;
  color: var(--muted);
  font-weight: 550;
}
.tab:hover,
.tab[aria-selected='true'] {
  color: var(--text);
}
.tab[aria-selected='true'] {
  box-shadow: inset 0 -2px var(--accent);
}
</style>
