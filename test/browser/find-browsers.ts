import { chromium } from '@playwright/test'
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

/** On Linux the file is no proof: Playwright's build may lack its libraries, and Ubuntu's command may be a stub. */
function starts(path: string, oldest: number) {
  if (!existsSync(path)) return false
  if (process.platform !== 'linux') return true
  const { status, stdout } = spawnSync(path, ['--version'], { encoding: 'utf8' })
  return status === 0 && Number(/(\d+)\./.exec(stdout)?.[1] ?? 0) >= oldest
}

const onPath = (...commands: string[]) =>
  (process.env.PATH ?? '').split(delimiter).flatMap((folder) => commands.map((name) => join(folder, name)))

function aptInstall(packages: string) {
  const apt = `${process.getuid?.() === 0 ? '' : 'sudo '}env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120`
  // One unreachable source fails the update, while the others may still have the packages.
  return `${apt} update; ${apt} install -y --no-install-recommends ${packages} fonts-liberation`
}

/** The first of the `places` that holds version `oldest` or later, after as many of the `installers` as it takes. */
function find(name: string, places: string[], installers: string[], oldest = 0) {
  const wanted = oldest > 0 ? `${name} ${oldest} or later` : name
  const search = () => places.find((place) => starts(place, oldest))
  const variable = name.toUpperCase()
  let path = process.env[variable] || search()
  for (const command of installers) {
    if (path) break
    console.log(`No ${wanted} was found. Trying: ${command}`)
    spawnSync(command, { shell: true, stdio: 'inherit', timeout: 600_000 })
    path = search()
  }
  if (!path) throw new Error(`${wanted} could not be installed. Install it, or set ${variable} to its path.`)
  // Playwright's workers read the configuration again, and inherit this.
  return (process.env[variable] = path)
}

export const findChromium = () =>
  find(
    'Chromium',
    [
      chromium.executablePath(),
      ...onPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable'),
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
      'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
    ],
    ['npx playwright install --no-shell chromium', aptInstall('chromium')],
  )

/** Mozilla's own build, which users have. Playwright's is patched, and speaks another protocol. */
export const findFirefox = () =>
  find(
    'Firefox',
    [
      ...onPath('firefox-esr', 'firefox'),
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
    ],
    [aptInstall('firefox-esr')],
    // Playwright sends the command network.addDataCollector, which older ones lack.
    143,
  )
