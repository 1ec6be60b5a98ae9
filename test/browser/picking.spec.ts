import { expect } from '@playwright/test'
import { graphOf } from '../support/analysis'
import { example, test } from './editor-page'

/** A plate of 4 × 2 with a support that is not yet placed. The view looks at it along z. */
async function startPicking(editor) {
  await editor.load(
    graphOf({ mesh: ['mesh.rectangle', { width: 4, height: 2, nx: 4, ny: 2 }], hold: ['condition.support'] }),
  )
  await editor.select('hold')
  await editor.press('Pick where')
  await expect(editor.space.getByText('45 nodes')).toBeVisible()
  return editor.param('where').getByRole('combobox')
}

test('clicks and boxes fill in a selection, and Shift adds @shared', async ({ editor, page }) => {
  const field = await startPicking(editor)
  const at = await editor.planView([4, 2])
  await page.mouse.move(...at(0, 0.7))
  await expect(editor.pointedAt).toHaveText('Edge: left')
  await page.mouse.click(...at(0, 0.7))
  await expect(field).toHaveValue('left')
  await page.keyboard.down('Shift')
  await page.mouse.click(...at(4, 2))
  await page.keyboard.up('Shift')
  await expect(field).toHaveValue('left, near(4, 2, 0)')
  await expect(editor.space.getByText('6 nodes')).toBeVisible()

  await page.mouse.move(...at(2.8, 1.2))
  await page.mouse.down()
  await page.mouse.move(...at(4.2, -0.2), { steps: 3 })
  await page.mouse.up()
  await expect(field).toHaveValue('x >= 3 and y <= 1')
  await editor.press('Edge')
  await page.mouse.click(...at(2, 0.5))
  await expect(field).toHaveValue('x == 2')
})

test('a selection is picked and completed by keyboard @shared', async ({ editor, page }) => {
  const field = await startPicking(editor)
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key)
  }
  await press('ArrowRight')
  await expect(editor.pointedAt).toHaveText('Edge: bottom')
  await press('Enter', 'ArrowRight', 'Shift+Enter')
  await expect(field).toHaveValue('bottom, left')

  await press('n', 'ArrowRight', 'ArrowRight', 'ArrowRight')
  await expect(editor.pointedAt).toHaveText('Node: near(1, 0, 0)')
  await press('Space', 'ArrowRight', 'ArrowUp', 'Enter')
  await expect(field).toHaveValue('x >= 1 and x <= 1.5 and y <= 0.5')
  await press('Escape')
  await expect(page.getByRole('button', { name: 'Pick where' })).toBeFocused()

  await field.fill('top, b')
  await expect(page.getByRole('listbox', { name: 'Groups' }).getByRole('option')).toHaveText(['bottom', 'boundary'])
  await press('ArrowDown', 'Enter')
  await expect(field).toHaveValue('top, bottom')
  await expect(editor.space.getByText('18 nodes')).toBeVisible()
})

test('a group’s parameter is picked on the node inside it @shared', async ({ editor }) => {
  const inner = graphOf({ hold: ['condition.support'] })
  const ports = { inputs: {}, params: { side: ['hold.where'] }, outputs: { condition: ['hold.condition'] } }
  await editor.load({
    ...inner,
    nodes: [
      { id: 'mesh', type: 'mesh.rectangle', params: { nx: 4, ny: 2 } },
      { id: 'clamp', type: 'group.Clamp' },
    ],
    version: 2,
    groups: [{ name: 'Clamp', nodes: inner.nodes, connections: [], ...ports }],
  })
  await editor.select('clamp')
  await editor.press('Pick side')
  await editor.view('boundary')
  await expect(editor.space.getByText('24 nodes')).toBeVisible()
})

test('the view reads values at the pointer and by keyboard, with their units @shared', async ({ editor, page }) => {
  await editor.load({ ...example('cavity'), units: 'N-m' })
  await expect(editor.state).toHaveText('Solved')
  await expect(page.getByRole('group', { name: 'Colour bar' })).toContainText('Velocity (m/s)')
  await page.getByLabel('Component').selectOption('x')
  // The lid moves at λ, and the flow returns beneath it.
  const lid = /λ = (.*)/.exec(await editor.stage.getAttribute('aria-label'))[1]
  await expect(editor.extremes).toHaveText([
    new RegExp(`^Max ${lid} m/s at \\(.*, 1, 0\\)`),
    /^Min −.* at \(0\.\d+, 0\.[1-5]/,
  ])
  await editor.stage.hover()
  await expect(editor.pointedAt).toHaveText(/^−[\d.]+ m\/s at \(0\.(49|5)\d*, 0\.(49|5)\d*, 0\)$/)
  await editor.stage.press('Enter')
  await expect(editor.pointedAt).toHaveText(/, 1, 0\)$/)
  await editor.stage.press('ArrowDown')
  await expect(editor.pointedAt).toHaveText(/, 0\.9\d*, 0\)$/)
})

test('layouts give their room to the graph or to the results, and panels fold @shared', async ({ editor, page }) => {
  const [plot, form] = [editor.plots().first(), page.getByRole('complementary', { name: 'Inspector' })]
  const divider = page.getByRole('separator', { name: 'Resize the canvas' })
  await divider.hover()
  await page.mouse.down()
  await page.mouse.move(600, 500)
  await page.mouse.up()
  expect((await divider.boundingBox()).y).toBeCloseTo(500, -1)
  await divider.press('ArrowUp')
  expect((await divider.boundingBox()).y).toBeLessThan(490)
  await editor.press('Results')
  await expect(editor.node('shell')).toBeHidden()
  await expect(form).toBeHidden()
  expect((await plot.boundingBox()).width).toBeGreaterThan(500)
  await page.keyboard.press('1')
  await expect(plot).toBeHidden()
  for (const node of await editor.nodes.all()) await expect(node).toBeInViewport({ ratio: 0.99 })
  await editor.select('shell')
  await page.keyboard.press(']')
  await expect(form).toBeHidden()
  await page.keyboard.press('Enter')
  await expect(editor.param('thickness').getByRole('textbox')).toBeFocused()
  await editor.fill('thickness', -1)
  await editor.run('Errors in the graph')
  await expect(page.getByRole('tabpanel').getByText(/must be greater than 0/)).toBeVisible()
})
