// Installs the package for real, from a tarball and from a git URL, and uses it: npm run validate:install
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { peerDependencies } from '../../package.json'
import { checkHost } from './host'
import { emptyProject, runIn } from './installed'

/** The oldest releases that package.json allows, as a host may have them, and the host's other tools. */
const HOST = [
  ...Object.entries(peerDependencies).map(([name, range]) => `${name}@${range.slice(1)}`),
  'pinia@2.2.4',
  'vite',
]

for (const way of ['tarball', 'git']) {
  const project = emptyProject()
  const packed = () =>
    runIn('.', 'npm', 'pack', '--ignore-scripts', '--pack-destination', project).trim().split('\n').at(-1)
  if (way === 'tarball') runIn(project, 'npm', 'install', '--save-exact', ...HOST)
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
  assert.equal(runIn(project, process.execPath, 'rete.js').trim().split('\n').length, 2)
  if (way === 'tarball') {
    for (const name of Object.keys(peerDependencies))
      assert.equal(runIn(project, 'npm', 'ls', name, '--parseable').trim().split('\n').length, 1)
    await checkHost(project)
    console.log(`The editor works in an app that has ${HOST.join(', ')}.`)
  }
  rmSync(project, { recursive: true })
  console.log(`Installed from a ${way === 'git' ? 'git URL' : way}: run, serve and the Rete plug-in work.`)
}
