import { onScopeDispose, type Ref } from 'vue'
import { useFocus } from '../stores/focus'

/** Listens to the window for as long as the calling component lives. */
export function useWindowEvent<Type extends keyof WindowEventMap>(
  type: Type,
  listener: (event: WindowEventMap[Type]) => void,
  options?: AddEventListenerOptions,
): void {
  window.addEventListener(type, listener, options)
  onScopeDispose(() => window.removeEventListener(type, listener, options))
}

/** Listens for those keys and clipboard events that are meant for the editor. */
export function useInputEvent<Type extends 'keydown' | 'copy' | 'cut' | 'paste'>(
  type: Type,
  listener: (event: WindowEventMap[Type]) => void,
  options?: AddEventListenerOptions,
): void {
  const focus = useFocus()
  useWindowEvent(type, (event) => focus.active && listener(event), options)
}

/** Makes the editor active only while the last press or focus was in `root`. The focus alone is lost with a deleted node. */
export function useActiveWithin(root: Readonly<Ref<Element | null>>): void {
  const focus = useFocus()
  const follow = (event: Event): void => {
    focus.active = event.composedPath().some((target) => target === root.value)
  }
  focus.active = false
  useWindowEvent('pointerdown', follow, { capture: true })
  useWindowEvent('focusin', follow, { capture: true })
}

/** Actions for keys, named in lower case, that are pressed with Ctrl or ⌘. */
export function useShortcuts(actions: Readonly<Partial<Record<string, () => unknown>>>): void {
  useInputEvent('keydown', (event) => {
    const action = (event.ctrlKey || event.metaKey) && !event.altKey && actions[event.key.toLowerCase()]
    if (!action) return
    event.preventDefault()
    action()
  })
}

/** Whether an event belongs to a text field or a dialog, which have their own use for keys and the clipboard. */
export function isClaimed(event: Event): boolean {
  // A clipboard event goes to where text was last selected, which the focus may have left.
  const target = event instanceof ClipboardEvent ? document.activeElement : event.target
  const fields = 'textarea, input:not([type=checkbox], [type=range]), [contenteditable]'
  return target instanceof Element && target.closest(`${fields}, dialog, [role$=dialog], [role=menu]`) !== null
}

/** Actions for keys, named as in `ctrl+shift+z`, that no field has claimed. ⌘ counts as Ctrl. */
export function useKeys(
  actions: Readonly<Partial<Record<string, () => unknown>>>,
  applies: (event: KeyboardEvent) => boolean = () => true,
): void {
  useInputEvent('keydown', (event) => {
    if (event.altKey || event.defaultPrevented || isClaimed(event) || !applies(event)) return
    // Whether a sign such as ? takes Shift depends on the keyboard.
    const shift = event.shiftKey && /^[a-z]/i.test(event.key)
    const action =
      actions[`${event.ctrlKey || event.metaKey ? 'ctrl+' : ''}${shift ? 'shift+' : ''}${event.key.toLowerCase()}`]
    if (!action) return
    event.preventDefault()
    action()
  })
}
