import { expect } from '@playwright/test'
import { example, test } from './editor-page'

test('a list sweeps a parameter, and a sweep plot gathers its runs @shared', async ({ editor, page }) => {
  const list = await editor.add('value.list', { values: '10, 12.7' })
  await editor.select('shell')
  await page.getByLabel('Wire to thickness').selectOption(`${list}.value`)
  const plot = await editor.add('plot.sweep', { result: 'limit' })
  await page.getByLabel('Wire to runs').selectOption('path.runs')
  await editor.run()
  await expect(page.locator(`[data-plot="${plot}"]`).getByText('λ at the first limit point')).toBeVisible()
  expect((await editor.runs()).map(({ Run }) => Run)).toEqual([
    'ANM, Padé, thickness = 10',
    'Newton, thickness = 10',
    'ANM, Padé, thickness = 12.7',
    'Newton, thickness = 12.7',
  ])
})

test('cells pasted from a spreadsheet replace a table @shared', async ({ editor, page, context }) => {
  const cells = 'Test 1\n\nw\tP/3000\n5,5\t0,5\n11\t0,75\n'
  await context.grantPermissions(['clipboard-read', 'clipboard-write'])
  await page.evaluate((text) => navigator.clipboard.writeText(text), cells)
  await editor.select('reference')
  await editor.param('text').getByRole('textbox').click()
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.press('ControlOrMeta+v')
  await editor.run()
  await expect(page.locator('[data-plot="curve"]').getByText('Sze, Liu and Lo (2004)')).toBeVisible()
  const { nodes } = JSON.parse((await editor.download()).text)
  expect(nodes.find(({ id }) => id === 'reference').params.text).toBe(cells)
})

test('the comparison marks the cheapest run that converged, and explains those that did not @shared', async ({
  editor,
  page,
}) => {
  const graph = example('accelerators')
  graph.nodes.find(({ id }) => id === 'hpp').params.maxIterations = 2
  await editor.load(graph)
  await editor.press('Run')
  await editor.tab('Compare')
  await editor.press('Iterations')
  const rows = page.getByRole('rowheader')
  await expect(rows).toHaveText(['Newton', 'Modified Newton', 'HPP corrector'])
  await expect(page.getByRole('row').filter({ hasText: 'cheapest' })).toHaveText(/^Newton/)
  await expect(page.getByRole('tabpanel').getByText(/HPP, MMPE: .* after 2 iterations/)).toBeVisible()
  await editor.press('Factorisations')
  await expect(rows).toHaveText(['Modified Newton', 'Newton', 'HPP corrector'])
})

test('a search says what it found and shows that run, and a histogram gathers its trials @shared', async ({
  editor,
  page,
}) => {
  await editor.load(example('roof-search'))
  const plot = await editor.add('plot.histogram', { result: 'limit' })
  await page.getByLabel('Wire to runs').selectOption('path.runs')
  await editor.run()
  const banner = page.getByRole('status').filter({ hasText: /^Found thickness = / })
  const [value] = /\d+\.\d+/.exec(await banner.innerText())
  await expect(page.locator(`[data-plot="${plot}"]`).getByText(/runs, mean/)).toBeVisible()
  await expect(page.getByLabel('Run shown').locator('option:checked')).toContainText(value)
  await expect(editor.extremes).toHaveCount(2)
  await expect(page.getByText('This run has kept no states')).toHaveCount(0)
})
