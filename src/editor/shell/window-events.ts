import { onScopeDispose } from 'vue'

/** Listens to the window for as long as the calling component lives. */
export function useWindowEvent<Type extends keyof WindowEventMap>(
  type: Type,
  listener: (event: WindowEventMap[Type]) => void,
): void {
  window.addEventListener(type, listener)
  onScopeDispose(() => window.removeEventListener(type, listener))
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
