import { expect } from '@playwright/test'
import { example, test } from './editor-page'

test('a wire that cannot be is refused with the reason, and costs no other wire @shared', async ({ editor, page }) => {
  const count = await editor.wires.count()
  await editor.wire('material.material', 'shell.mesh')
  await expect(page.getByRole('alert')).toContainText('takes a wire of type mesh, but "material" gives material')
  await page.keyboard.press('Escape')
  await editor.wire('anm.solver', 'anm.corrector')
  await expect(page.getByRole('alert')).toContainText('loop: anm → anm')
  await expect(editor.wires).toHaveCount(count)
  await expect(editor.state).toHaveText('Solved')
})

test('nodes are dropped, moved and deleted, and wires replaced and pulled off @shared', async ({ editor, page }) => {
  const wire = (ends) => page.locator(`[data-wire="${ends}"]`)
  const canvas = page.getByRole('region', { name: 'Canvas' })
  await page.getByLabel('Search nodes').fill('rect')
  const entry = page.getByRole('button', { name: 'Rectangle' })
  // Firefox's driver cannot drag and drop, so there the node is added and then moved.
  const dropByClick = async () => {
    await entry.click()
    await editor
      .node('mesh')
      .locator('header')
      .dragTo(canvas, { targetPosition: { x: 100, y: 280 } })
  }
  await (editor.inFirefox ? dropByClick() : entry.dragTo(canvas, { targetPosition: { x: 100, y: 280 } }))
  await editor.wire('mesh.mesh', 'shell.mesh')
  await expect(wire('mesh.mesh shell.mesh')).toHaveCount(1)
  await expect(wire('roof.mesh shell.mesh')).toHaveCount(0)

  const lift = async (end, { x, y }) => {
    await editor.socket('input', end).hover()
    await page.mouse.down()
    await page.mouse.move(x + 60, y + 10, { steps: 3 })
  }
  const surface = await page.getByRole('group', { name: 'Nodes', exact: true }).boundingBox()
  const bare = { x: surface.x + surface.width - 200, y: surface.y }
  await editor.drag(editor.socket('input', 'shell.mesh'), editor.node('model').locator('header'))
  await expect(page.getByRole('alert')).toContainText('Nothing on "model" can take this wire')
  await editor.press('Dismiss')
  await lift('shell.mesh', bare)
  await page.keyboard.press('Escape')
  await page.mouse.up()
  await expect(wire('mesh.mesh shell.mesh')).toHaveCount(1)

  const second = await editor.add('element.dkt')
  await lift('shell.mesh', await editor.node(second).boundingBox())
  await page.mouse.up()
  await expect(wire(`mesh.mesh ${second}.mesh`)).toHaveCount(1)
  await expect(wire('mesh.mesh shell.mesh')).toHaveCount(0)
  await editor.press('Undo')
  await editor.press('Undo')
  await editor.press('Show all')
  await lift('shell.mesh', bare)
  await page.mouse.up()
  await expect(editor.node('shell')).toContainText('Nothing is wired to "mesh"')

  const { x, y, width, height } = await wire('w.probe path.probes').boundingBox()
  await page.mouse.click(x + width / 2, y + height / 2)
  await expect(page.getByRole('heading', { name: 'Wire', exact: true })).toBeVisible()
  const count = await editor.wires.count()
  await page.keyboard.press('Delete')
  await expect(editor.wires).toHaveCount(count - 1)

  await editor.select('mesh')
  await page.getByLabel('Label', { exact: true }).press('Delete')
  const position = async () => JSON.parse((await editor.download()).text).nodes.find(({ id }) => id === 'mesh').position
  const before = await position()
  await editor.drag(editor.node('mesh').locator('header'), editor.node('curve'))
  expect((await position())[0]).toBeGreaterThan(before[0] + 500)
  await editor.press('Delete node')
  await expect(editor.node('mesh')).toHaveCount(0)
})

test('bad input is explained on the node at fault @shared', async ({ editor }) => {
  await editor.select('shell')
  await editor.fill('thickness', '12,7')
  await expect(editor.param('thickness')).toContainText('Write decimals with a point')
  await editor.fill('thickness', -1)
  await editor.run('Errors in the graph')
  await expect(editor.node('shell')).toContainText('thickness must be greater than 0')
  await expect(editor.node('path')).toHaveAttribute('data-state', 'blocked')
  await editor.fill('thickness', '25.4/2')

  await editor.select('hinge')
  await editor.fill('where', 'x > 1e6')
  await editor.run('Errors in the graph')
  await expect(editor.page.locator('[data-state="failed"]')).toHaveAttribute('data-node', 'hinge')
  await expect(editor.node('hinge').locator('.complaint')).toBeVisible()
  const [failed, below] = [await editor.node('hinge').boundingBox(), await editor.node('crown').boundingBox()]
  expect(failed.y + failed.height).toBeLessThanOrEqual(below.y)
  await editor.fill('where', 'to')
  await expect(editor.page.locator('[data-state="failed"]')).toHaveCount(0)

  await editor.select('path')
  await editor.fill('maxSteps', 2)
  await editor.run('Not converged')
  await expect(editor.node('newton')).toHaveAttribute('data-state', 'failed')
  await expect(editor.plots().first().getByText('Newton (not converged)')).toBeVisible()
})

test('a broken file is refused, and an unknown node survives a save @shared', async ({ editor, page }) => {
  await editor.open('{ "format": "equipath-graph", ')
  await expect(page.getByRole('alert')).toContainText('not valid JSON')
  await expect(editor.state).toHaveText('Solved')

  const graph = example('hinged-roof')
  const stranger = {
    id: 'constructor',
    type: 'plugin.spring',
    position: [-300, 0],
    params: { stiffness: [1, { a: 2 }] },
  }
  graph.nodes.push(stranger)
  graph.connections.push({ from: 'constructor.condition', to: 'model.conditions' })
  await editor.load(graph)
  await expect(editor.node('constructor')).toContainText('Unknown node type')
  await expect(editor.wires).toHaveCount(graph.connections.length)
  const saved = JSON.parse((await editor.download()).text)
  expect([saved.nodes.at(-1), saved.connections]).toEqual([stranger, graph.connections])
})

test('work that the browser cannot keep is never dropped without asking', async ({ editor, page }) => {
  await page.evaluate('IDBObjectStore.prototype.put = () => { throw new DOMException("", "QuotaExceededError") }; 0')
  const dialog = page.getByRole('alertdialog')
  await editor.select('shell')
  await editor.fill('thickness', 7)

  const asked = page.waitForEvent('dialog')
  await page.close({ runBeforeUnload: true })
  await (await asked).dismiss()

  await editor.open(example('thin-roof'))
  await dialog.getByRole('button', { name: 'Cancel' }).click()
  await expect(editor.param('thickness').getByRole('textbox')).toHaveValue('7')

  await editor.press('New')
  const saved = await editor.download(dialog.getByRole('button', { name: 'Save' }))
  expect(saved.text).toContain('"thickness": 7')
  await expect(editor.nodes).toHaveCount(0)

  await editor.add('mesh.rectangle')
  await editor.press('New')
  await editor.press('Discard')
  await expect(editor.nodes).toHaveCount(0)
})

test('markup in titles, labels and names stays text @shared', async ({ editor, page }) => {
  const markup = '<img src=x onerror=alert(1)>'
  const graph = { ...example('hinged-roof'), title: `../${markup}`, description: markup }
  for (const node of graph.nodes) {
    node.label = markup
    if (node.id === 'w') node.params.name = markup
    if (node.id === 'path') node.params.until = markup
  }
  await editor.load(graph)
  await editor.run()
  await expect(editor.node('shell').getByRole('heading')).toHaveText(markup)
  await editor
    .plots()
    .first()
    .getByRole('img', { name: markup })
    .hover({ position: { x: 200, y: 50 } })
  await expect(editor.plots().first().locator('b').first()).toContainText(markup)
  await expect(page.locator('img[src="x"]')).toHaveCount(0)
  expect((await editor.runs())[0].Run).toContain(markup)
  expect((await editor.download()).name).toBe('img-src-x-onerror-alert-1.json')
})
