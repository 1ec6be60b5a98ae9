import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import { DARK, LIGHT } from '../../plot/theme'

/** Follows the system's light or dark setting, until the user picks the other. */
export const useTheme = defineStore('theme', () => {
  const system = matchMedia('(prefers-color-scheme: dark)')
  const dark = ref(system.matches)
  const plot = computed(() => (dark.value ? DARK : LIGHT))

  system.addEventListener('change', () => (dark.value = system.matches))

  return { dark, plot }
})
