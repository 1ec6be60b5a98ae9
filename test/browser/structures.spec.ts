import { expect } from '@playwright/test'
import { example, test } from './editor-page'

test('a hinge that is added to the mast makes it a mechanism @long', async ({ editor, page }) => {
  await editor.load(example('guyed-mast'))
  await expect(editor.state).toHaveText('Solved')
  await editor.view('Result')
  await page.getByLabel('Field').selectOption('axialForce')

  const hinge = await editor.add('condition.hinge', { where: 'near(0, 0, 10)', axis: [1, 0, 0] })
  await editor.tidy()
  await editor.wire(`${hinge}.condition`, 'model.conditions')
  await editor.press('Run')
  await editor.tab(/Messages/)
  await expect(page.getByText(/no stiffness against uy at \(0, 0, 10\)/).first()).toBeVisible()
})
