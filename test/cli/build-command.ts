import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { build } from 'vite'

/** Gives the tests the built command if it is current, and otherwise bundles one from the source as it stands. */
export default async function buildCommand(project) {
  if (spawnSync(process.execPath, ['.ci/build.js', '--check']).status === 0) {
    project.provide('command', resolve('dist/cli'))
    return
  }
  const outDir = mkdtempSync(join(tmpdir(), 'equipath-cli-'))
  await build({ configFile: 'src/cli/vite.config.ts', logLevel: 'error', build: { outDir } })
  project.provide('command', outDir)
  return () => rmSync(outDir, { recursive: true })
}
