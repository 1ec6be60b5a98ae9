import { expect, onTestFinished, vi } from 'vitest'
import { limitThreads } from '../../src/linalg/threads'
import { helperCount, startHelpers } from '../../src/linalg/threads/helpers'

/** Has this many threads ready for the rest of the test, whatever the machine. */
export async function withThreads(count: number) {
  limitThreads(count)
  onTestFinished(() => limitThreads())
  await vi.waitFor(() => {
    startHelpers()
    expect(helperCount()).toBe(count - 1)
  }, 60_000)
}
