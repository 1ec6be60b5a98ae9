import { onScopeDispose } from 'vue'

/** Listens to the window for as long as the calling component lives. */
export function useWindowEvent<Type extends keyof WindowEventMap>(
  type: Type,
  listener: (event: WindowEventMap[Type]) => void,
  options?: AddEventListenerOptions,
): void {
  window.addEventListener(type, listener, options)
  onScopeDispose(() => window.removeEventListener(type, listener, options))
}

/** Actions for keys, named in lower case, that are pressed with Ctrl or ⌘. */
export function useShortcuts(actions: Readonly<Partial<Record<string, () => unknown>>>): void {
  useWindowEvent('keydown', (event) => {
    const action = (event.ctrlKey || event.metaKey) && !event.altKey && actions[event.key.toLowerCase()]
    if (!action) return
    event.preventDefault()
    action()
  })
}

/** Whether an event belongs to a text field or a dialog, which have their own use for keys and the clipboard. */
export function isClaimed({ target }: Event): boolean {
  const fields = 'textarea, input:not([type=checkbox], [type=range]), [contenteditable]'
  return target instanceof Element && target.closest(`${fields}, dialog, [role$=dialog], [role=menu]`) !== null
}

/** Actions for keys, named as in `ctrl+shift+z`, that no field has claimed. ⌘ counts as Ctrl. */
export function useKeys(
  actions: Readonly<Partial<Record<string, () => unknown>>>,
  applies: (event: KeyboardEvent) => boolean = () => true,
): void {
  useWindowEvent('keydown', (event) => {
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
