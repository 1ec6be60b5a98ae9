import { defineStore } from 'pinia'
import { computed, ref, watch } from 'vue'
import { useDraft } from './draft'

export type Layout = 'build' | 'both' | 'results'

/** A narrower window has no room for the palette while the canvas and the view stand side by side. */
const ROOMY = 1500

/** Which panels are open. The 3D view always is. */
export const useLayout = defineStore('layout', () => {
  const draft = useDraft()
  const name = ref<Layout>('both')
  /** Whether the 3D view has taken the room of the canvas and the results. */
  const enlarged = ref(false)
  /** The tab of the results. */
  const tab = ref('plots')
  const [palette, form] = [ref(true), ref(true)]
  const canvas = computed(() => !enlarged.value && name.value !== 'results')
  const results = computed(() => !enlarged.value && name.value !== 'build')

  function choose(layout: Layout): void {
    if ((layout === 'results') !== (name.value === 'results')) form.value = layout !== 'results'
    if ((layout === 'build') !== (name.value === 'build') && innerWidth < ROOMY) palette.value = layout !== 'build'
    name.value = layout
    enlarged.value = false
  }

  function showCanvas(): void {
    if (!canvas.value) choose(name.value === 'results' ? 'both' : name.value)
  }

  function showResults(): void {
    if (!results.value) choose(name.value === 'build' ? 'both' : name.value)
  }

  // Keys and dropped files reach a hidden canvas too, and what they do must be seen.
  watch([() => draft.generation, () => draft.nodes.size], showCanvas)
  watch(
    () => draft.selection,
    (selection) => selection && name.value === 'results' && showCanvas(),
  )

  return { name, enlarged, tab, palette, form, canvas, results, choose, showCanvas, showResults }
})
