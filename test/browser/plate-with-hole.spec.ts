import { expect } from '@playwright/test'
import { test } from './editor-page'

/** Howland (1930), as charted by Peterson: the factor on the gross stress, for a hole of a fifth of a strip's width. */
const CONCENTRATION = 3.14
/** 100 N/mm on a plate 5 mm thick. */
const GROSS_STRESS = 20

test('a plate with a hole goes from New to its largest stress and its place, by pointing', async ({ editor, page }) => {
  await editor.press('New')
  await editor.press('Plate')
  await expect(editor.state).toHaveText('Solved')

  await editor.select('outline')
  await editor.press('Draw…')
  const [low, high] = await Promise.all([1, 3].map((k) => page.locator(`[data-item="Point ${k}"] .body`).boundingBox()))
  const [x, y] = [(low.x + high.x + low.width) / 2, (low.y + high.y + low.height) / 2]
  await editor.press('Hole')
  await page.mouse.move(x, y)
  await page.mouse.down()
  await page.mouse.move(x + (10 / 400) * (high.x - low.x), y, { steps: 3 })
  await page.mouse.up()
  await editor.press('Done')
  await expect(page.getByRole('textbox', { name: 'holes row 1 radius' })).toHaveValue('10')

  // The starting point is clamped on the left, so both sides are changed over.
  for (const [id, side, name] of [
    ['clamp', 400, 'right'],
    ['pull', 0, 'left'],
  ]) {
    await editor.select(id)
    await editor.press('Pick where')
    await expect(editor.stage).toHaveAttribute('aria-busy', 'false')
    const at = await editor.planView([400, 100])
    await page.mouse.click(...at(side, 50))
    await expect(editor.param('where').getByRole('combobox')).toHaveValue(name)
  }
  await editor.fill('force', [-100])
  await editor.select('stretch')
  await editor.press('Pick at')
  await expect(editor.stage).toHaveAttribute('aria-busy', 'false')
  await page.mouse.click(...(await editor.planView([400, 100]))(0, 50))
  await editor.run()
  await page.getByLabel('Field').selectOption({ label: 'Von Mises stress' })
  await expect(page.getByRole('group', { name: 'Colour bar' })).toContainText('Von Mises stress (MPa)')

  const largest = await editor.extremes.first().innerText()
  const [stress, across, up] = /^Max (.*) MPa at \((.*), (.*), 0\)$/.exec(largest).slice(1).map(Number)
  // The default mesh is good to 2 %. The peak is on the hole, in the narrowest section, to within a cell.
  expect(Math.abs(stress / (CONCENTRATION * GROSS_STRESS) - 1), largest).toBeLessThan(0.02)
  expect(Math.hypot(across - 200, up - 50), largest).toBeCloseTo(10, 1)
  expect(Math.abs(across - 200), largest).toBeLessThan(1)

  // σL/E, and the hole adds 3πa²/(WL) of that, which is 2.4 %. The clamp takes a little off again.
  const stretch = Number(/−([\d.]+) mm/.exec(await editor.node('stretch').innerText())[1])
  expect(stretch / ((GROSS_STRESS * 400) / 210_000)).toBeCloseTo(1.024, 2)
})
