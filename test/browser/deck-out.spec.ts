import { expect } from '@playwright/test'
import { readFileSync } from 'node:fs'
import { saveBy } from './downloads'
import { example, test } from './editor-page'

test('saves a deck, and asks first if that would give another answer', async ({ editor, page }) => {
  const button = (name) => page.getByRole('button', { name })
  await editor.load(example('balloon'))
  await editor.press('Share')
  await button('Save as CalculiX deck').click()
  await expect(page.getByRole('list', { name: 'What the deck lacks' })).toContainText(
    'path: The path passes a limit point',
  )
  await expect(page.getByRole('dialog')).toContainText('Nothing was saved')

  const { name, path } = await saveBy(button('Save it anyway'))
  expect(name).toMatch(/balloon.*\.inp$/i)
  expect(readFileSync(path, 'utf8')).toMatch(/^\*HYPERELASTIC, NEO HOOKE$[^]*^\*STEP, NLGEOM/m)
  await expect(page.getByRole('list', { name: 'What the deck lacks' })).toContainText('The deck stops before that')
})
