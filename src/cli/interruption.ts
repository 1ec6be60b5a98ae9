/** Under npm one Ctrl+C arrives twice, within this time. */
const ECHO_MS = 500

/**
 * Replaces the default action of Ctrl+C. Each call of the returned function gives a new signal, which the next Ctrl+C
 * aborts.
 */
export function interruptions(): () => AbortSignal {
  let phase = new AbortController()
  let last = -Infinity
  process.on('SIGINT', () => {
    if (performance.now() - last >= ECHO_MS) phase.abort()
    last = performance.now()
  })
  return () => (phase = new AbortController()).signal
}
