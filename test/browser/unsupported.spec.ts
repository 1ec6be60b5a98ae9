import { expect, test } from '@playwright/test'
import { EditorPage, example } from './editor-page'

test('without WebAssembly a graph can be edited, and the page says why it is not solved', async ({ page }) => {
  const remove = 'delete globalThis.WebAssembly;'
  await page.addInitScript(remove)
  await page.route('**/worker-*.js', async (route) => {
    const response = await route.fetch()
    await route.fulfill({ response, body: remove + (await response.text()) })
  })
  const editor = new EditorPage(page)
  await page.goto('.')
  await expect(page.getByRole('alert').filter({ hasText: 'WebAssembly is missing' })).toContainText(
    'Use a current browser',
  )
  await expect(
    page
      .getByRole('tabpanel')
      .getByText(/Solving needs WebAssembly/)
      .first(),
  ).toBeVisible()
  await editor.select('shell')
  await editor.fill('thickness', 10)
  expect((await editor.download()).text).toContain('"thickness": 10')
})

test('a worker that does not load is reported, and is tried again at the next run', async ({ page }) => {
  await page.route('**/worker-*.js', (route) => route.abort())
  const editor = new EditorPage(page)
  await page.goto('.')
  const advice = page.getByText(/script could not be loaded.*reload the page/).first()
  await expect(advice).toBeVisible()
  await editor.open(example('thin-roof'))
  await expect(editor.node('newton')).toHaveCount(0)
  await expect(advice).toBeVisible()
  await expect(editor.state).toHaveText('Not run yet')
  await page.unrouteAll()
  await editor.run()
})
