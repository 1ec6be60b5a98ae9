/** Under npm one Ctrl+C arrives twice, within this time. */
const ECHO_MS = 500

/** Takes over Ctrl+C for good. Each call of the result starts a phase, and gives the signal that stops it alone. */
export function interruptions(): () => AbortSignal {
  let phase = new AbortController()
  let last = -Infinity
  process.on('SIGINT', () => {
    if (performance.now() - last >= ECHO_MS) phase.abort()
    last = performance.now()
  })
  return () => (phase = new AbortController()).signal
}
