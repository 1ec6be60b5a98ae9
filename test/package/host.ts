import { chromium } from '@playwright/test'
import assert from 'node:assert/strict'
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { preview } from 'vite'
import { findChromium } from '../browser/find-browsers'
import { runIn } from './installed'

/** An app with a Pinia of its own, which tells whether that is still the active one. */
const APP = `import 'equipath/style.css'
import { EquipathEditor } from 'equipath/vue'
import { createPinia, getActivePinia } from 'pinia'
import { createApp, h } from 'vue'

const pinia = createPinia()
const app = createApp(() => h(EquipathEditor, { modules: ['./aitken.js'] })).use(pinia)
app.mount('#app')
window.untouched = () =>
  getActivePinia() === pinia && app.config.globalProperties.$pinia === pinia && Object.keys(pinia.state.value).length === 0
`

/** Builds an app around the editor with the project's own Vite, and solves a graph in it. */
export async function checkHost(project) {
  const body = '<div id="app" style="height: 680px"></div><script type="module" src="./app.js"></script>'
  writeFileSync(
    join(project, 'index.html'),
    `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">${body}`,
  )
  writeFileSync(join(project, 'app.js'), APP)
  cpSync(join(project, 'aitken.js'), join(project, 'public/aitken.js'))
  runIn(project, join(project, 'node_modules/.bin/vite'), 'build')

  const assets = readdirSync(join(project, 'dist/assets'))
  const workers = assets.filter((name) => /worker-/.test(name))
  assert.equal(workers.length, 2)
  for (const worker of workers) {
    const code = readFileSync(join(project, 'dist/assets', worker), 'utf8')
    assert.doesNotMatch(code, /(import\(|from ?)["'`]\.\//, `${worker} needs a chunk that may be left behind`)
  }

  const server = await preview({ root: project, configFile: false, preview: { host: '127.0.0.1', port: 0 } })
  const browser = await chromium.launch({ executablePath: findChromium() })
  try {
    const page = await browser.newPage()
    const faults = []
    page.on('pageerror', ({ message }) => faults.push(message))
    page.context().on('response', (response) => response.ok() || faults.push(response.url()))
    await page.goto(server.resolvedUrls.local[0])
    await page.getByText('Solved', { exact: true }).first().waitFor({ timeout: 90_000 })
    assert.deepEqual(faults, [])
    assert.ok(await page.evaluate('untouched()'), "The editor has touched the host's Pinia.")
  } finally {
    await browser.close()
    await server.close()
  }
}
