import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build } from 'vite'

/** Bundles the command once for all its tests, from the source as it stands. */
export default async function buildCommand(project) {
  const outDir = mkdtempSync(join(tmpdir(), 'equipath-cli-'))
  await build({ configFile: 'src/cli/vite.config.ts', logLevel: 'error', build: { outDir } })
  project.provide('command', outDir)
  return () => rmSync(outDir, { recursive: true })
}
