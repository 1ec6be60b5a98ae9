import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'

/** Gives the tests the built command if it is current, and otherwise bundles one from the source as it stands. */
export default function buildCommand(project) {
  if (spawnSync(process.execPath, ['.ci/build.js', '--check']).status === 0) {
    project.provide('command', resolve('dist/cli'))
    return
  }
  const outDir = mkdtempSync(join(tmpdir(), 'equipath-cli-'))
  execFileSync(process.execPath, ['src/bundling/build-command.js', outDir])
  project.provide('command', outDir)
  return () => rmSync(outDir, { recursive: true })
}
