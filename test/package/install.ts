// Installs the package for real, from a tarball and from a git URL, and uses it: npm run validate:install
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { emptyProject, runIn } from './installed'

for (const way of ['tarball', 'git']) {
  const project = emptyProject()
  const packed = () =>
    runIn('.', 'npm', 'pack', '--ignore-scripts', '--pack-destination', project).trim().split('\n').at(-1)
  runIn(project, 'npm', 'install', way === 'git' ? `git+${pathToFileURL(process.cwd())}` : `./${packed()}`)
  const command = join(project, 'node_modules/.bin/equipath')
  const { runs } = JSON.parse(runIn(project, command, 'run', 'node_modules/equipath/graphs/hinged-roof.json', '--json'))
  assert.ok(Math.abs(runs[0].events[0].lambda / 2.226 - 1) < 0.01)

  const server = spawn(command, ['serve', '--port', '0'], { cwd: project })
  try {
    const [address] = String(await once(server.stdout, 'data')).match(/http:\S+/)
    assert.match(await (await fetch(address)).text(), /<title>Equipath/)
    assert.equal((await fetch(`${address}package.json`)).status, 404)
  } finally {
    server.kill()
  }
  rmSync(project, { recursive: true })
  console.log(`Installed from a ${way === 'git' ? 'git URL' : way}: run and serve work.`)
}
