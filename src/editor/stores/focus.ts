import { defineStore } from 'pinia'
import { nextTick, shallowRef } from 'vue'

/** Hands the keyboard back and forth between the canvas and the form. */
export const useFocus = defineStore('focus', () => {
  const [canvas, inspector] = [shallowRef<HTMLElement | null>(), shallowRef<HTMLElement | null>()]

  function toCanvas(): void {
    canvas.value?.focus({ preventScroll: true })
  }

  /** So that Tab goes on from the node that was being edited. */
  function leaveForm(): void {
    const selected = canvas.value?.querySelectorAll<HTMLElement>('.selected[tabindex]')
    if (selected?.length === 1) selected[0].focus({ preventScroll: true })
    else toCanvas()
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

  return { canvas, inspector, toCanvas, toForm, leaveForm }
})
