/** Acts once the next frame is on the screen. Returns the way to call it off. */
export function afterPaint(action: () => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined
  const frame = requestAnimationFrame(() => (timer = setTimeout(action)))
  return () => {
    cancelAnimationFrame(frame)
    clearTimeout(timer)
  }
}
