import AxeBuilder from '@axe-core/playwright'
import { expect } from '@playwright/test'
import { test } from './editor-page'

test('the roof of the tutorial is built and run by keyboard alone @firefox', async ({ editor, page }) => {
  const { keyboard } = page
  async function tabTo(target) {
    for (let count = 0; count < 60; count++) {
      if (await target.evaluate((element) => element === document.activeElement)) return
      await keyboard.press('Tab')
    }
    throw new Error(`Tab does not reach ${target}`)
  }
  async function choose(key, query) {
    await keyboard.press(key)
    await keyboard.insertText(query)
    await keyboard.press('Enter')
  }
  async function add(query, params = {}, wires = []) {
    await choose('Shift+A', query)
    await keyboard.press('Enter')
    for (const [name, value] of Object.entries(params)) {
      for (const [i, item] of [value].flat().entries()) {
        await tabTo(editor.param(name).locator('input, select').nth(i))
        await keyboard.type(String(item))
      }
    }
    await keyboard.press('Escape')
    for (const wire of wires) await choose('w', wire)
  }

  await tabTo(page.getByRole('button', { name: 'New', exact: true }))
  await keyboard.press('Enter')
  await expect(editor.nodes).toHaveCount(0)
  await add('mesh cylinder', { radius: 2540, length: 254, angleFrom: 0, angleTo: '0.1*180/pi' })
  await add('elastic', { young: 3102.75, poisson: 0.3 })
  await add('dkt', { thickness: 12.7 }, ['from mesh', 'from material'])
  await add('assemble', {}, ['from parts'])
  await add('support', { where: 'to' }, ['to model'])
  await add('symmetry', { where: 'x == 0', normal: 'x' }, ['to model'])
  await add('symmetry', { where: 'y == 0', normal: 'y' }, ['to model'])
  await add('load point', { where: 'near(0, 0, 2540)', force: [0, 0, -250] }, ['to model'])
  await add('analysis path', { until: 'w', target: 30 }, ['from model'])
  await add('probe point', { name: 'w', at: [0, 0, 2540], quantity: 'uz', scale: -1 }, ['to probes'])
  await add('anm', {}, ['to solvers'])
  await add('plot path', {}, ['from runs'])
  await keyboard.press('l')
  await keyboard.press('Control+Enter')
  await expect(editor.state).toHaveText('Solved')
  // Sze, Liu and Lo (2004) tabulate 0.7421 × 3 kN near the peak. The 10 × 10 mesh is within 1 % of it.
  expect(Math.abs((await editor.plottedLimitLoad()) / 2.226 - 1)).toBeLessThan(0.01)
})

for (const colorScheme of ['light', 'dark']) {
  test(`axe-core finds nothing serious in the ${colorScheme} theme @long`, async ({ editor, page }) => {
    async function check(state) {
      const { violations } = await new AxeBuilder({ page }).analyze()
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')
      expect
        .soft(
          serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)),
          state,
        )
        .toEqual([])
    }
    await page.emulateMedia({ colorScheme })
    await editor.press('Add a note')
    await page.keyboard.type('A note')
    await editor.press('Show all')
    await editor.select('shell')
    await editor.fill('thickness', -1)
    await editor.press('Add a node')
    await check('a stale graph with a note, a faulty form and the search')
    await page.keyboard.press('Escape')
    await page.keyboard.press('Control+z')
    await check('a solved graph')
    await page.keyboard.press('?')
    await expect(page.getByRole('dialog', { name: 'Shortcuts' })).toBeVisible()
    await check('the shortcuts')
    await page.keyboard.press('Escape')
    for (const name of ['Share', 'Recent', 'Examples']) {
      await editor.press(name)
      await expect(page.getByRole('dialog')).toBeVisible()
      await check(name)
      await editor.press('Close')
    }
    await editor.view('Result')
    await expect(page.locator('canvas').first()).toBeVisible()
    await check('the 3D view')
  })
}
