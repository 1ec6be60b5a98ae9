import { expect } from '@playwright/test'
import { example, test } from './editor-page'
for (const name of (process.env.SHOT ?? '').split(' '))
  test('shot ' + name, async ({ editor, page }) => {
    test.setTimeout(150000)
    await page.setViewportSize({ width: 1400, height: 800 })
    const t = Date.now()
    await editor.load(example(name))
    await page.waitForTimeout(1500)
    if (!/Solv/.test(await editor.state.textContent())) {
      console.log(await editor.state.textContent())
      await editor.press('Run')
    }
    await expect(editor.state).toHaveText(/Solved/, { timeout: 60000 })
    console.log(name, Date.now() - t, await editor.state.textContent())
    await editor.view('Model')
    await page.waitForTimeout(1500)
    await editor.space.screenshot({ path: `/tmp/w/s-${name}-0.png` })
    await editor.view('Result')
    await page.waitForTimeout(2500)
    await page.screenshot({ path: `/tmp/w/s-${name}-1.png` })
  })
