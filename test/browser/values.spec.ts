import AxeBuilder from '@axe-core/playwright'
import { expect } from '@playwright/test'
import { example, test } from './editor-page'

test(
  'nodes and a table give the values of a run, until it is out of date',
  { tag: '@shared' },
  async ({ editor, page }) => {
    await editor.load({ ...example('hinged-roof'), units: 'N-mm' })
    await editor.run()
    const reading = (id) => editor.node(id).locator('[data-reading]')
    // The target of the path, and the limit load of Sze, Liu and Lo (2004).
    await expect(reading('w')).toHaveText('30.5 mm')
    await expect(reading('path')).toHaveText(/^λ = 2\.2[12]\d*, 0\.5/)
    await expect(editor.plots().getByText('w (mm)')).toBeVisible()

    await editor.tab('Values')
    const table = page.getByRole('tabpanel').getByRole('table', { name: 'Values' })
    await expect(table.getByRole('columnheader')).toHaveText(['Point', 'λ', 'w (mm)'])
    await expect(table.getByRole('row', { name: /^limit point 2\.2/ })).toHaveCount(2)
    await expect(table.getByRole('row', { name: /^last point .* 30\.5$/ })).toHaveCount(2)
    await editor.select('w')
    await expect(
      page.getByRole('complementary', { name: 'Inspector' }).getByRole('cell', { name: '30.5' }),
    ).toHaveCount(2)
    expect((await new AxeBuilder({ page }).include('[aria-label=Values]').analyze()).violations).toEqual([])

    await editor.select('shell')
    await editor.fill('thickness', 10)
    await expect(page.locator('[data-reading]')).toHaveCount(0)
    await expect(table.getByText('out of date')).toHaveCount(2)
  },
)
