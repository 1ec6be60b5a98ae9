import { expect } from '@playwright/test'
import { example, test } from './editor-page'

test('damped modes are listed, and a row opens its shape @shared', async ({ editor, page }) => {
  await editor.load(example('sandwich-beam'))
  await editor.run()
  await editor.tab('Modes')
  const table = page.getByRole('table', { name: 'Modes of Damped modes, MMPE' })
  await expect(table.getByRole('row').nth(1).getByRole('cell')).toHaveText([/^69\.89/, /^0\.2295/])
  await editor.tab('Compare')
  await expect(page.getByRole('rowheader', { name: 'Damped modes' })).toBeVisible()

  await editor.view('Result')
  await expect(page.getByRole('img', { name: /^3D view of/ })).toBeVisible()
  await expect(page.getByRole('combobox', { name: 'Mode' }).locator('option:checked')).toHaveText(/^Mode 1, f = 69\.89/)
  await editor.view('Model')
  await editor.tab('Modes')
  await table.getByRole('row').nth(2).click()
  await expect(page.getByRole('combobox', { name: 'Mode' }).locator('option:checked')).toHaveText(/^Mode 2/)
})
