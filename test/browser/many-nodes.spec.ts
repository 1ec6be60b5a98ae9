import { expect } from '@playwright/test'
import { example, test } from './editor-page'

test('fifty graphs in a row leave no elements, listeners or workers behind @long', async ({
  editor,
  page,
  context,
}) => {
  const session = await context.newCDPSession(page)
  const graph = example('hinged-roof')
  async function openAndCount(times) {
    for (let count = 0; count < times; count++) {
      await editor.open({ ...graph, title: `${count} of ${times}` })
      await expect(page.getByLabel('Title of the graph')).toHaveValue(`${count} of ${times}`)
    }
    await expect(editor.state).toHaveText('Solved')
    await session.send('HeapProfiler.collectGarbage')
    return session.send('Memory.getDOMCounters')
  }
  const [before, after] = [await openAndCount(2), await openAndCount(50)]
  // Fifty canvases left behind would multiply these. The margin is for charts that are still being drawn.
  expect(after.nodes).toBeLessThan(1.5 * before.nodes)
  expect(after.jsEventListeners).toBeLessThan(1.5 * before.jsEventListeners)
  // The solver's and the 3D view's alone stay. A slow run starts helpers, which end after 30 s without work.
  await expect.poll(() => page.workers().length, { timeout: 60_000 }).toBe(2)
})

test('panning 200 nodes changes none of them, and the minimap leads across @shared', async ({ editor, page }) => {
  const nodes = Array.from({ length: 200 }, (_, i) => ({
    id: `n${i}`,
    type: 'value.range',
    position: [240 * (i % 20), 150 * Math.floor(i / 20)],
  }))
  const connections = nodes.slice(1).map(({ id }, i) => ({ from: `n${i}.value`, to: `${id}.from` }))
  await editor.load({ format: 'equipath-graph', version: 1, nodes, connections })
  await expect(editor.wires).toHaveCount(199)
  const surface = page.getByRole('group', { name: 'Nodes', exact: true })
  const { x, y } = await surface.boundingBox()
  const start = await editor.node('n0').boundingBox()
  await page.mouse.move(x + 4, y + 4)
  await page.mouse.down()
  const changed = await surface.evaluateHandle((element) => {
    const targets = new Set()
    const observer = new MutationObserver((records) => records.forEach(({ target }) => targets.add(target)))
    observer.observe(element, { subtree: true, attributes: true, childList: true })
    return targets
  })
  await page.mouse.move(x + 124, y + 4, { steps: 30 })
  await page.mouse.up()
  expect((await editor.node('n0').boundingBox()).x - start.x).toBeCloseTo(120, 0)
  expect(await changed.evaluate(({ size }) => size)).toBe(1)

  for (let count = 0; count < 8; count++) await page.keyboard.press('+')
  await expect(editor.node('n199')).not.toBeInViewport()
  await page.getByRole('img', { name: 'Minimap' }).click({ position: { x: 130, y: 60 } })
  await expect(editor.node('n199')).toBeInViewport()
})
