import { expect, test } from '@playwright/test'
import { gzipSync } from 'node:zlib'
import { EditorPage } from './editor-page'

test('the first visit loads under 500 kB of compressed script, and no three.js', async ({ page, context, request }) => {
  const addresses = new Set<string>()
  context.on('request', (each) => each.url().endsWith('.js') && addresses.add(each.url()))
  const editor = new EditorPage(page)
  await page.goto('.')
  await expect(editor.state).toHaveText('Solved')
  await editor.plottedLimitLoad()

  const scripts = await Promise.all([...addresses].map(async (address) => (await request.get(address)).text()))
  expect([...addresses].join()).toContain('worker')
  expect(scripts.some((script) => script.includes('WebGLRenderer'))).toBe(false)
  expect(scripts.reduce((sum, script) => sum + gzipSync(script).length, 0)).toBeLessThan(500_000)
})
