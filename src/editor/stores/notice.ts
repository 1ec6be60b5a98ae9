import { defineStore } from 'pinia'
import { shallowRef } from 'vue'

export interface Notice {
  readonly title: string
  readonly text: string
}

/** Why something that the user just tried was not done. */
export const useNotice = defineStore('notice', () => {
  const current = shallowRef<Notice>()

  function show(title: string, text: string): void {
    current.value = { title, text }
  }

  function dismiss(): void {
    current.value = undefined
  }

  return { current, show, dismiss }
})
