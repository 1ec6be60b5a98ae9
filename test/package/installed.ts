import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'

export const runIn = (folder, command, ...args) =>
  execFileSync(command, args, { cwd: folder, encoding: 'utf8', stdio: 'pipe' })

/** A user's empty project outside the checkout, with the examples of the manual in it. */
export function emptyProject() {
  const folder = mkdtempSync(join(tmpdir(), 'equipath-user-'))
  cpSync('docs/examples', folder, { recursive: true })
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
  return folder
}

/** The built package as `npm pack` makes it, unpacked into such a project. Its dependencies are the checkout's. */
export function projectWithPackage() {
  const folder = emptyProject()
  const [{ files }] = JSON.parse(runIn('.', 'npm', 'pack', '--dry-run', '--ignore-scripts', '--json'))
  mkdirSync(join(folder, 'node_modules'))
  for (const { path } of files) cpSync(path, join(folder, 'node_modules/equipath', path))
  for (const name of ['vue', 'pinia', 'rete'])
    symlinkSync(resolve('node_modules', name), join(folder, 'node_modules', name))
  return folder
}
