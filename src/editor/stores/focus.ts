import { defineStore } from 'pinia'
import { nextTick, ref, shallowRef } from 'vue'
import { useLayout } from './layout'

/** Moves the keyboard focus between the canvas and the form. */
export const useFocus = defineStore('focus', () => {
  const [canvas, inspector] = [shallowRef<HTMLElement | null>(), shallowRef<HTMLElement | null>()]
  /** Whether the editor handles keys and the clipboard. An embedded editor does so only while the user works in it. */
  const active = ref(true)

  /** The code of the node's form, which loads when it is first needed. */
  const formLoaded = shallowRef<Promise<unknown>>()

  function moveTo(element?: HTMLElement | null): void {
    // Text left selected elsewhere would be copied in place of the nodes.
    getSelection()?.removeAllRanges()
    element?.focus({ preventScroll: true })
  }

  const toCanvas = (): void => moveTo(canvas.value)

  /** For a press on a toolbar. A button that took the focus would take Space, Enter and the arrows with it. */
  function keepOnCanvas(event: MouseEvent): void {
    const target = event.target as Element
    if (!target.closest('button') || target.closest('dialog')) return
    event.preventDefault()
    toCanvas()
  }

  /** So that Tab goes on from the node that was being edited. */
  function leaveForm(): void {
    const selected = canvas.value?.querySelectorAll<HTMLElement>('.selected[tabindex]')
    moveTo(selected?.length === 1 ? selected[0] : canvas.value)
  }

  async function toForm(): Promise<void> {
    useLayout().form = true
    const typed = await typedDuring(formDrawn())
    const first = (selector: string): HTMLElement | null | undefined => inspector.value?.querySelector(selector)
    const field =
      first('[data-param] :is(input:not([hidden]), select, textarea, button)') ?? first('input, textarea, button')
    field?.focus()
    if (field instanceof HTMLInputElement) field.select()
    if (typed) document.execCommand('insertText', false, typed)
  }

  async function formDrawn(): Promise<void> {
    // The form of what has just been selected is not drawn yet.
    await nextTick()
    await formLoaded.value
    // A component that has just loaded is drawn a task later.
    if (!inspector.value?.querySelector('input, textarea')) await new Promise((resolve) => setTimeout(resolve))
  }

  return { canvas, inspector, formLoaded, active, toCanvas, keepOnCanvas, toForm, leaveForm }
})

/** Holds back what is typed for a form that is still loading, since the canvas would take it for shortcuts. */
async function typedDuring(loading: Promise<void>): Promise<string> {
  let typed = ''
  const hold = (event: KeyboardEvent): void => {
    if (event.ctrlKey || event.metaKey || (event.key.length > 1 && event.key !== 'Backspace')) return
    typed = event.key === 'Backspace' ? typed.slice(0, -1) : typed + event.key
    event.preventDefault()
    event.stopImmediatePropagation()
  }
  window.addEventListener('keydown', hold, true)
  await loading.finally(() => window.removeEventListener('keydown', hold, true))
  return typed
}
