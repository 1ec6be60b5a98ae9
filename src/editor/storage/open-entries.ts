/** Which kept graphs are open in some tab. Each tab holds a lock on its own, which the browser frees when the tab goes. */

const PREFIX = 'equipath/open/'

let release: (() => void) | undefined
let freed: Promise<unknown> | undefined

/** The ids of the open entries. A page that is not served securely has no locks, and cannot tell. */
export async function openIds(): Promise<Set<string> | undefined> {
  try {
    const { held = [] } = await navigator.locks.query()
    return new Set(held.flatMap(({ name }) => (name?.startsWith(PREFIX) ? name.slice(PREFIX.length) : [])))
  } catch {
    return undefined
  }
}

export function markOpen(id: string): void {
  const released = new Promise<void>((resolve) => (release = resolve))
  freed = navigator.locks?.request(PREFIX + id, { mode: 'shared' }, () => released).catch(() => undefined)
}

/** Resolves when this tab's entry no longer counts as open. */
export async function markClosed(): Promise<void> {
  release?.()
  await freed
}
