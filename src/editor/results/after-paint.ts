/** Calls `action` once the next frame is on the screen. Returns a function that cancels it. */
export function afterPaint(action: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined
  const frame = requestAnimationFrame(() => (timer = setTimeout(action)))
  return () => {
    cancelAnimationFrame(frame)
    clearTimeout(timer)
  }
}
