import { expect, test } from '@playwright/test'
import { EditorPage } from './editor-page'

test('the manual opens from a node, and is searched, within the sub-path', async ({ page, context, baseURL }) => {
  await page.goto('.')
  await expect(page.getByRole('link', { name: 'Manual', exact: true })).toHaveAttribute('href', 'docs/index.html')
  await new EditorPage(page).select('shell')

  const faults = []
  context.on('request', (request) => request.url().startsWith(baseURL) || faults.push(request.url()))
  context.on('response', (response) => response.status() >= 400 && faults.push(response.url()))
  context.on('weberror', (error) => faults.push(error.error().message))
  const opened = context.waitForEvent('page')
  await page.getByRole('link', { name: 'This node in the manual' }).click()
  const manual = await opened
  await expect(manual.getByRole('heading', { name: 'element.dkt' })).toBeInViewport()

  // The outline is drawn by script, so the page is live once it has entries.
  await expect(manual.locator('.outline-link').first()).toBeAttached()
  await manual.getByRole('button', { name: 'Search' }).click()
  await manual.getByRole('searchbox').fill('Notes and frames')
  await manual.locator('a.result[href$="#notes-and-frames"]').click()
  await expect(manual).toHaveURL(`${baseURL}docs/editor.html#notes-and-frames`)
  await expect(manual.getByRole('heading', { name: 'Notes and frames' })).toBeInViewport()
  await expect
    .poll(() =>
      manual
        .locator('main img')
        .first()
        .evaluate((image) => image.naturalWidth),
    )
    .toBeGreaterThan(0)
  await manual.getByRole('link', { name: 'Open the editor' }).click()
  await expect(manual).toHaveURL(`${baseURL}index.html`)
  expect(faults).toEqual([])
})
