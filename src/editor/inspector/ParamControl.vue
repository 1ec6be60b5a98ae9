<script setup lang="ts">
import { isMultiline } from '../../graph/multiline'
import { computed } from 'vue'
import type { ParamSpec } from '../../graph/param'
import { paramText, readNumeric } from '../model/param-text'
import { useView } from '../stores/view'
import FileField from './FileField.vue'
import PickButton from './PickButton.vue'
import TextField from './TextField.vue'
import WhereField from './WhereField.vue'

const { name, spec, stored } = defineProps<{
  id: string
  name: string
  spec: ParamSpec
  stored: unknown
  invalid: boolean
  wired: readonly boolean[]
}>()
const emit = defineEmits<{ edit: [value: unknown] }>()

const items = computed((): unknown[] => (Array.isArray(stored) ? stored : []))

/** The vector always shows as many components as its default has, whatever the file held. */
const components = computed(() => (Array.isArray(spec.default) ? spec.default.map((_, i) => items.value[i] ?? '') : []))

const view = useView()
/** A probe's vectors of length are places on the model. Those of other nodes may be offsets. */
const isPlace = computed(
  () => spec.kind === 'vector' && spec.dimension === 'length' && view.drawnBy(name)?.output === 'probe',
)

function toggle(option: string, options: readonly string[]): void {
  const chosen = options.filter((each) => items.value.includes(each) !== (each === option))
  emit('edit', chosen)
}
</script>

<template>
  <select
    v-if="spec.kind === 'choice'"
    :id
    class="field"
    :value="stored"
    :aria-invalid="invalid"
    @change="emit('edit', ($event.target as HTMLSelectElement).value)"
  >
    <option v-for="option in spec.options" :key="option">{{ option }}</option>
  </select>
  <input
    v-else-if="spec.kind === 'boolean'"
    :id
    type="checkbox"
    :checked="stored === true"
    @change="emit('edit', stored !== true)"
  />
  <FileField v-else-if="spec.kind === 'file'" :id :accept="spec.accept" :stored @edit="(file) => emit('edit', file)" />
  <div v-else-if="spec.kind === 'choices'" class="several" role="group" :aria-label="name">
    <button
      v-for="option in spec.options"
      :key="option"
      type="button"
      class="button outlined"
      :aria-pressed="items.includes(option)"
      @click="toggle(option, spec.options)"
    >
      {{ option }}
    </button>
  </div>
  <div v-else-if="spec.kind === 'vector' || spec.kind === 'formulas'" class="several" :class="spec.kind">
    <TextField
      v-for="(component, i) in components"
      :id="i === 0 ? id : undefined"
      :key="i"
      :text="wired[i] ? 'wired' : paramText(component)"
      :disabled="wired[i]"
      :aria-label="`${name} ${components.length <= 3 ? 'xyz'[i] : i + 1}`"
      :aria-invalid="invalid"
      @edit="(text) => emit('edit', components.with(i, readNumeric(text)))"
    />
    <PickButton v-if="isPlace" :name />
  </div>
  <WhereField
    v-else-if="spec.kind === 'where'"
    :id
    :name
    :text="paramText(stored)"
    :invalid
    @edit="(text) => emit('edit', text)"
  />
  <TextField
    v-else
    :id
    :class="spec.kind"
    :multiline="isMultiline(spec)"
    :text="paramText(stored)"
    :aria-invalid="invalid"
    @edit="(text) => emit('edit', spec.kind === 'number' || spec.kind === 'formula' ? readNumeric(text) : text)"
  />
</template>

<style scoped>
.several,
.formula,
.where {
  grid-column: 1 / -1;
}
.several {
  display: flex;
  gap: 4px;
}
.formulas {
  flex-direction: column;
}
.several[role='group'] .button {
  flex: 1;
  justify-content: center;
  padding: 0;
}
.several .button[aria-pressed='true'] {
  border-color: var(--accent);
  background: var(--accent);
  color: var(--on-accent);
}
[type='checkbox'] {
  justify-self: end;
  width: 16px;
  height: 16px;
  accent-color: var(--accent);
}
</style>
