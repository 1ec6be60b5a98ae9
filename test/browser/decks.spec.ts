import { expect } from '@playwright/test'
import { test } from './editor-page'

const deck = (extra) => `*NODE
1, 0, 0, 0
2, 100, 0, 0
*ELEMENT, TYPE=B33, ELSET=BEAM
1, 1, 2
*BEAM GENERAL SECTION, ELSET=BEAM
1, 1, 0, 1, 1
0, 1, 0
1e6, 4e5
${extra}*STEP, NAME=Bend
*STATIC
*BOUNDARY
1, ENCASTRE
*CLOAD
2, 3, 7.5
*END STEP
`

test('a deck opens as a graph that runs, and what it loses is asked about @shared', async ({ editor }) => {
  const { page } = editor
  const open = (text) =>
    page
      .locator('header input[type=file]')
      .setInputFiles({ name: 'beam.inp', mimeType: 'text/plain', buffer: Buffer.from(text) })
  await open(deck('*<b>RELEASE\n'))
  const dialog = page.getByRole('alertdialog')
  await expect(dialog).toContainText('*<B>RELEASE line 10')
  await dialog.getByRole('button', { name: 'Go on without them' }).click()
  await expect(page.getByText('Left out of the deck')).toBeAttached()

  await open(deck(''))
  await expect(page.getByText('Left out of the deck')).toHaveCount(0)
  // P L³ / 3 E I.
  await expect(page.locator('[data-node="probe"]')).toContainText('2.5')
})
