import { expect, test } from '@playwright/test'
import { cpSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build, preview } from 'vite'
import { projectWithPackage } from '../package/installed'
import { EditorPage, example } from './editor-page'

/** A host with a Pinia of its own, whose store has the id of one of the editor's. */
const HOST = `
import { createPinia, defineStore, getActivePinia } from 'pinia'
import { createApp } from 'vue'
const pinia = createPinia()
createApp({}).use(pinia)
defineStore('draft', { state: () => ({ text: 'theirs' }) })()
window.stores = () => [getActivePinia() === pinia, JSON.stringify(pinia.state.value)]
window.taken = []
addEventListener('keydown', (event) => setTimeout(() => event.defaultPrevented && taken.push(event.key)))
`

test('the component of the manual runs a node of the user’s own in another app, and leaves that app alone @long', async ({
  page,
}) => {
  const root = projectWithPackage()
  const body =
    '<button id="theirs">Host</button><div id="app" style="height: 680px"></div><script type="module" src="./host.js"></script><script type="module" src="./page.js"></script>'
  writeFileSync(join(root, 'index.html'), `<!doctype html><meta charset="utf-8">${body}`)
  writeFileSync(join(root, 'host.js'), HOST)
  cpSync(join(root, 'aitken.js'), join(root, 'public/aitken.js'))
  await build({ root, configFile: false, logLevel: 'error' })
  const server = await preview({ root, configFile: false, preview: { host: '127.0.0.1', port: 0 } })
  try {
    await page.goto(`${server.resolvedUrls.local[0]}#graph=theirs`)
    const editor = new EditorPage(page)
    await expect(editor.state).toHaveText('Solved')
    // The editor's own buttons have no border.
    await expect(page.locator('#theirs')).not.toHaveCSS('border-top-width', '0px')

    const count = await editor.nodes.count()
    await editor.select('newton')
    await page.locator('#theirs').click()
    for (const key of ['Delete', 'n', 'Control+Enter', 'Control+x']) await page.keyboard.press(key)
    await editor.press('Dark theme')
    await expect(page.getByRole('banner')).toHaveCSS('background-color', 'rgb(27, 32, 41)')
    await editor.press('Share')
    await expect(page.getByRole('dialog')).toBeVisible()
    expect(
      await page.evaluate(() => ({
        stores: window.stores(),
        taken: window.taken,
        attributes: [document.documentElement, document.body].flatMap((each) => each.getAttributeNames()),
        address: location.hash,
        title: document.title,
      })),
    ).toEqual({
      stores: [true, '{"draft":{"text":"theirs"}}'],
      taken: [],
      attributes: [],
      address: '#graph=theirs',
      title: '',
    })
    await editor.press('Close')
    await expect(editor.nodes).toHaveCount(count)
    await page.keyboard.press('Delete')
    await expect(editor.nodes).toHaveCount(count - 1)

    const graph = example('accelerators')
    graph.nodes.push({ id: 'aitken', type: 'accelerator.aitken' })
    graph.connections.push({ from: 'aitken.accelerator', to: 'modified.accelerators' })
    await editor.open(graph)
    await expect(editor.node('aitken')).toContainText('Aitken')
    await expect(editor.state).toHaveText('Solved')
    expect((await editor.runs()).map((row) => row.Run).join()).toContain('Aitken')
  } finally {
    await server.close()
    rmSync(root, { recursive: true })
  }
})
