import { mkdtempSync, rmSync } from 'node:fs'
import { constants, tmpdir } from 'node:os'
import { join } from 'node:path'

/** Holds bundles, compiled drivers, input decks and matrices while the benchmark runs. */
export const scratch = mkdtempSync(join(tmpdir(), 'equipath-bench-'))

process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))
for (const signal of ['SIGINT', 'SIGTERM'] as const)
  process.on(signal, () => process.exit(128 + constants.signals[signal]))

export const inScratch = (...names: string[]): string => join(scratch, ...names)

/** Makes something the first time that it is asked for by its name. */
export function cached<Made>(make: (name: string) => Made): (name: string) => Made {
  const made = new Map<string, Made>()
  return (name) => made.get(name) ?? made.set(name, make(name)).get(name)!
}
