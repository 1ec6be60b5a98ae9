import AxeBuilder from '@axe-core/playwright'
import { expect } from '@playwright/test'
import { graphOf } from '../support/analysis'
import { test } from './editor-page'

const saved = async (editor) => JSON.parse((await editor.download()).text).nodes[0].params

async function openFrame(editor, params) {
  await editor.load(graphOf({ frame: ['mesh.lines', params] }))
  await editor.select('frame')
  return (name) => editor.page.getByRole('textbox', { name, exact: true })
}

test('a frame is pasted from a spreadsheet, and edited by keyboard', async ({ editor, page }) => {
  const cell = await openFrame(editor)
  await cell('points row 1 x').click()
  await editor.copyText('x\ty\tz\r\n0\t0\t0\tfoot\r\n1,5\t0\t2\r\n3\t0\t0\tfoot\r\n')
  await page.keyboard.press('ControlOrMeta+v')
  await expect(cell('points row 2 x')).toHaveValue('1,5')
  await expect(cell('points row 4 x')).toHaveValue('')

  await page.keyboard.press('ControlOrMeta+End')
  await expect(cell('points row 4 x')).toBeFocused()
  for (const text of ['2 * 3', '1', '0']) {
    await page.keyboard.type(text)
    await page.keyboard.press('Tab')
  }
  await page.keyboard.type('tip')
  await page.keyboard.press('Enter')
  await expect(cell('points row 5 x')).toBeFocused()
  await editor.view('Model')
  await expect(page.locator('.labels text')).toHaveText(['1', '2', '3', '4'])
  expect((await new AxeBuilder({ page }).include('[data-param=points]').analyze()).violations).toEqual([])

  await cell('points row 1 y').click()
  await page.keyboard.press('ControlOrMeta+Delete')
  expect(await saved(editor)).toMatchObject({
    points: '1,5; 0; 2\n3, 0, 0, foot\n2 * 3; 1; 0; tip',
    lines: '1, 2, beam\n3, 2, columns',
  })
  await editor.press('Undo')
  await expect(cell('points row 1 group')).toHaveValue('foot')
  await expect(cell('lines row 3 from')).toHaveValue('4')

  await editor.param('lines').getByRole('button', { name: 'Show text' }).click()
  await editor.fill('lines', '1 2\n2 9')
  await editor.press('Show grid')
  await expect(cell('lines row 2 to')).toHaveValue('9')
  await editor.press('Run')
  await expect(page.getByText('Row 2 of lines names point 9').first()).toBeVisible()
})

test('a table of 10,000 rows has only those in sight in the page', async ({ editor, page }) => {
  const rows = (count, rowOf) => Array.from({ length: count }, (_, k) => rowOf(k)).join('\n')
  const cell = await openFrame(editor, {
    points: rows(10_001, (k) => `${k} ${k % 2} 0`),
    lines: rows(10_000, (k) => `${k + 1} ${k + 2}`),
  })
  await cell('lines row 1 to').click()
  await page.keyboard.press('ControlOrMeta+End')
  await expect(cell('lines row 10001 to')).toBeFocused()
  await page.keyboard.press('ArrowUp')
  await expect(cell('lines row 10000 to')).toBeFocused()
  await expect(cell('lines row 10000 to')).toHaveValue('10001')
  expect(await editor.param('lines').getByRole('row').count()).toBeLessThan(20)
})
