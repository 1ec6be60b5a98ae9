import { chromium } from '@playwright/test'
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable']
const APPLICATIONS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
]

/** On Linux the file is no proof: Playwright's build may lack its libraries, and Ubuntu's command may be a stub. */
function starts(path: string) {
  return existsSync(path) && (process.platform !== 'linux' || spawnSync(path, ['--version']).status === 0)
}

function installed() {
  const onPath = (process.env.PATH ?? '')
    .split(delimiter)
    .flatMap((folder) => COMMANDS.map((name) => join(folder, name)))
  return [chromium.executablePath(), ...onPath, ...APPLICATIONS].find(starts)
}

function installWith(command: string) {
  console.log(`No Chromium was found. Trying: ${command}`)
  spawnSync(command, { shell: true, stdio: 'inherit', timeout: 600_000 })
  return installed()
}

/** The path of a Chromium, installed first if there is none: Playwright's own, or else the system's package. */
export function findChromium() {
  const apt = `${process.getuid?.() === 0 ? '' : 'sudo '}env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120`
  const path =
    process.env.CHROMIUM ||
    installed() ||
    installWith(`npx playwright install --no-shell chromium`) ||
    // One unreachable source fails the update, while the others may still have the packages.
    installWith(`${apt} update; ${apt} install -y --no-install-recommends chromium fonts-liberation`)
  if (!path) throw new Error('Chromium could not be installed. Install it, or set CHROMIUM to the path of a Chrome.')
  // Playwright's workers read the configuration again, and inherit this.
  return (process.env.CHROMIUM = path)
}
