import { expect, test } from '@playwright/test'
import { cpSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build, preview } from 'vite'
import { projectWithPackage } from '../package/installed'
import { EditorPage, example } from './editor-page'

test('the component of the manual runs a node of the user’s own in the worker of another app', async ({ page }) => {
  const root = projectWithPackage()
  const body =
    '<button id="theirs">Host</button><div id="app" style="height: 680px"></div><script type="module" src="./page.js"></script>'
  writeFileSync(join(root, 'index.html'), `<!doctype html><meta charset="utf-8">${body}`)
  cpSync(join(root, 'aitken.js'), join(root, 'public/aitken.js'))
  await build({ root, configFile: false, logLevel: 'error' })
  const server = await preview({ root, configFile: false, preview: { host: '127.0.0.1', port: 0 } })
  try {
    await page.goto(server.resolvedUrls.local[0])
    const editor = new EditorPage(page)
    await expect(editor.state).toHaveText('Solved')
    // The editor's own buttons have no border.
    await expect(page.locator('#theirs')).not.toHaveCSS('border-top-width', '0px')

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
