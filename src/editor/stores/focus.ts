import { defineStore } from 'pinia'
import { nextTick, shallowRef } from 'vue'

/** Hands the keyboard back and forth between the canvas and the form. */
export const useFocus = defineStore('focus', () => {
  const [canvas, inspector] = [shallowRef<HTMLElement | null>(), shallowRef<HTMLElement | null>()]

  function toCanvas(): void {
    canvas.value?.focus({ preventScroll: true })
  }

  async function toForm(): Promise<void> {
    // The form of what has just been selected is not drawn yet.
    await nextTick()
    const first = (selector: string): HTMLElement | null | undefined => inspector.value?.querySelector(selector)
    const field =
      first('[data-param] :is(input:not([hidden]), select, textarea, button)') ?? first('input, textarea, button')
    field?.focus()
    if (field instanceof HTMLInputElement) field.select()
  }

  return { canvas, inspector, toCanvas, toForm }
})
