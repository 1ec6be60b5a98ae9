import AxeBuilder from '@axe-core/playwright'
import { expect } from '@playwright/test'
import { graphOf } from '../support/analysis'
import { test } from './editor-page'

const saved = async (editor) => JSON.parse((await editor.download()).text).nodes[0].params

/** Opens the drawing of a plate of 200 × 100. Returns a function that gives the pixel of a point in the plane. */
async function draw(editor, params = {}, more = {}) {
  await editor.load({ ...graphOf({ plate: ['mesh.outline', params], ...more }), units: 'N-mm' })
  await editor.select('plate')
  await editor.press('Draw…')
  await expect(editor.page.getByRole('application', { name: 'Drawing' })).toBeFocused()
  const [low, high] = await Promise.all(
    [1, 3].map((k) => editor.page.locator(`[data-item="Point ${k}"] .body`).boundingBox()),
  )
  return (x, y) => [
    low.x + low.width / 2 + ((high.x - low.x) * x) / 200,
    low.y + low.height / 2 + ((high.y - low.y) * y) / 100,
  ]
}

test('an outline is drawn by pointing', { tag: '@shared' }, async ({ editor, page }) => {
  const at = await draw(
    editor,
    { points: '0, 0\n2*100, 0\n200, 100\n0, 100' },
    { clamp: ['condition.support', { where: 'side4' }] },
  )
  const drag = async (from, to) => {
    await page.mouse.move(...at(...from))
    await page.mouse.down()
    await page.mouse.move(...at(...to), { steps: 3 })
    await page.mouse.up()
  }
  await editor.press('Hole')
  await drag([61, 49], [80, 50])
  await drag([200, 50], [214, 50])
  await page.getByRole('textbox', { name: 'Name', exact: true }).fill('nose')
  await page.mouse.dblclick(...at(141, 100))
  await drag([140, 100], [141, -10])
  await expect(page.getByRole('dialog').getByRole('status')).toContainText(/crosses or touches side 1 at \(145.5, 0\)/)
  await expect(page.getByRole('application').locator('circle.fault').first()).toBeVisible()
  await page.keyboard.press('ControlOrMeta+z')
  await drag([140, 100], [141, 81])
  await editor.press('Cut-out')
  for (const corner of [
    [120, 20],
    [160, 20],
    [160, 50],
    [120, 20],
  ])
    await page.mouse.click(...at(...corner))
  expect((await new AxeBuilder({ page }).include('dialog').analyze()).violations).toEqual([])
  await editor.press('Done')

  await expect(page.getByRole('textbox', { name: 'holes row 1 radius' })).toHaveValue('20')
  // The support's side keeps its name, although it is now the fifth.
  expect(await saved(editor)).toMatchObject({
    points: '0, 0\n2*100; 0; 60; nose\n200, 100, side3\n140, 80, side3\n0, 100, side4',
    holes: '60, 50, 20',
    cutouts: '1, 120, 20\n1, 160, 20\n1, 160, 50',
  })
})

test('an outline is drawn by keyboard', { tag: '@shared' }, async ({ editor, page }) => {
  await draw(editor, {}, { pull: ['load.edge', { where: 'right' }] })
  await expect(page.getByLabel('Snap to 5')).toBeChecked()
  const keys = 'n n n n Shift+ArrowRight ] ] n n a ArrowUp p p p p p p Delete h ArrowLeft Enter [ Escape'
  for (const key of keys.split(' ')) await page.keyboard.press(key)
  await expect(page.getByRole('button', { name: 'Draw…' })).toBeFocused()
  expect(await saved(editor)).toMatchObject({
    points: '225, 0, 30, right\n225, 100\n112.5, 105\n0, 100',
    holes: '95, 50, 7.5',
  })
})

test(
  'named values and units stay in the tables while other cells are drawn',
  { tag: '@shared' },
  async ({ editor, page }) => {
    const named = (name, value) => ['value.number', { name, value }]
    const points = 'O, O\nL, O\nL, 10 cm\nO, L/2'
    await draw(editor, { points }, { O: named('O', 0), L: named('L', 200) })
    for (const key of 'n n n ArrowRight Escape'.split(' ')) await page.keyboard.press(key)
    await expect(page.getByRole('textbox', { name: 'points row 1 x' })).toHaveValue('O')
    expect((await saved(editor)).points).toBe('O, O\n205, O\nL, 10cm\nO; L/2')
  },
)

test('a drawing from a file is shown, and copied into the tables', { tag: '@shared' }, async ({ editor, page }) => {
  await editor.load(graphOf({ plate: ['mesh.outline'] }))
  await editor.select('plate')
  const svg = '<svg viewBox="0 0 80 40"><path d="M0 40H60A20 20 0 0 0 60 0H0z"/><circle cx="60" cy="15" r="5"/></svg>'
  const file = { name: 'link.svg', mimeType: 'image/svg+xml', buffer: Buffer.from(svg) }
  await editor.param('file').locator('input').setInputFiles(file)
  await expect(editor.param('points')).toBeHidden()
  await editor.press('Copy into the tables, to edit')
  await expect(page.getByRole('button', { name: 'Draw…' })).toBeVisible()
  expect(await saved(editor)).toMatchObject({ points: '0, 0\n60, 0, 180\n60, 40\n0, 40', holes: '60, 25, 5', file: '' })
})

test('a region is drawn and named, and a hole is filled', { tag: '@long' }, async ({ editor, page }) => {
  const at = await draw(editor, { holes: '40, 50, 20\n160, 70, 15' })
  const name = page.getByRole('textbox', { name: 'Name', exact: true })
  await editor.press('Region')
  for (const corner of [
    [50, 40],
    [120, 40],
    [130, 50],
    [120, 60],
    [50, 60],
    [50, 40],
  ])
    await page.mouse.click(...at(...corner))
  await name.fill('flag')
  // The name stood in the row of this point.
  await page.getByRole('dialog').getByRole('button', { name: 'Delete' }).click()
  await page.mouse.click(...at(160, 70))
  await page.getByRole('checkbox', { name: 'Filled' }).check()
  await name.fill('disc')
  await expect(page.getByRole('application').locator('path.region')).toHaveCount(2)
  expect((await new AxeBuilder({ page }).include('dialog').analyze()).violations).toEqual([])
  await editor.press('Done')
  expect(await saved(editor)).toMatchObject({
    regions: '1, 120, 40, flag\n1, 130, 50\n1, 120, 60\n1, 50, 60',
    holes: '40, 50, 20\n160, 70, 15, disc',
    fill: 'disc',
  })
})
