import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { build } from 'vite'
import { afterAll, expect, vi } from 'vitest'
import { helperCount, startHelpers, withSolverThreads } from '../../src/linalg/threads/helpers'
import { startNodeThread } from '../../src/threads/node'
import { startSolverThread } from '../../src/threads/setup'

const outDir = mkdtempSync(join(tmpdir(), 'equipath-helper-'))
const script = pathToFileURL(join(outDir, 'helper.mjs'))
let built
afterAll(() => rmSync(outDir, { recursive: true }))

/** Every thread that has been started. */
export const started = []

function start() {
  return startSolverThread((onFailure) => {
    started.push(startNodeThread(script, onFailure))
    return started.at(-1)
  })
}

/** Calls `action` with this many threads running, whatever the machine. */
export async function withThreads(count: number, action) {
  await (built ??= build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    ssr: { noExternal: true },
    build: { ssr: 'src/threads/helper.ts', outDir, rolldownOptions: { output: { entryFileNames: 'helper.mjs' } } },
  }))
  const ready = () => withSolverThreads({ count, start }, () => (startHelpers(), helperCount()))
  await vi.waitFor(() => expect(ready()).toBe(count - 1), 60_000)
  return withSolverThreads({ count, start }, action)
}
