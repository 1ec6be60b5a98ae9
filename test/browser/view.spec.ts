import { expect } from '@playwright/test'
import { strFromU8, unzipSync } from 'fflate'
import { readFileSync } from 'node:fs'
import { example, test } from './editor-page'

const colourBar = async (page) =>
  (await page.getByRole('group', { name: 'Colour bar' }).locator('span').allTextContents()).map((text) =>
    Number(text.replace('−', '-')),
  )

/** The share of the view that is strongly coloured: its background, lines and text are not. */
async function colouredShare({ page, stage }) {
  const png = (await stage.screenshot()).toString('base64')
  return page.evaluate(async (png) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (c) => c.charCodeAt(0))]))
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d')
    context.drawImage(image, 0, 0)
    const { data } = context.getImageData(0, 0, image.width, image.height)
    let count = 0
    for (let i = 0; i < data.length; i += 4) {
      const rgb = data.subarray(i, i + 3)
      if (Math.max(...rgb) - Math.min(...rgb) > 40) count++
    }
    return (4 * count) / data.length
  }, png)
}

test('the roof is drawn, and its slider and plot move each other @shared', async ({ editor, page }) => {
  await editor.view('Result')
  await page.getByLabel('Component').selectOption('z')
  const { target } = example('hinged-roof').nodes.find(({ type }) => type === 'analysis.path').params
  await expect.poll(async () => (await colourBar(page))[2]).toBeCloseTo(-target, 0)
  expect(await colouredShare(editor)).toBeGreaterThan(0.1)

  const [slider, marker] = [page.getByLabel('Point on the path'), page.locator('.marker')]
  const end = await marker.boundingBox()
  await slider.fill('0')
  await expect(slider).toHaveAttribute('aria-valuetext', 'λ = 0')
  expect(await colourBar(page)).toEqual([0, 0, 0])
  expect((await marker.boundingBox()).x).toBeLessThan(end.x - 100)

  await page.mouse.click(end.x + end.width / 2, end.y + end.height / 2)
  await expect.poll(async () => (await colourBar(page))[2]).toBeLessThan(-0.95 * target)
  await slider.fill('0')
  await editor.press('Play')
  await expect.poll(async () => Number(await slider.inputValue())).toBeGreaterThan(2)
})

test('a selection shows as it is typed, and a click fills it in @shared', async ({ editor, page }) => {
  await editor.add('condition.support', { where: 'x == 0 and y == 0' })
  await expect(editor.space.getByText('1 node')).toBeVisible()
  await editor.fill('where', 'strat')
  await expect(page.locator('.remark')).toContainText('Did you mean "start"?')

  const field = editor.param('where').getByRole('combobox')
  await editor.press('Pick where')
  await editor.press('end')
  await expect(field).toHaveValue('end')
  await editor.press('Node')
  await editor.stage.click()
  await expect(field).toHaveValue(/^near\(/)
  const [x, , z] = (await field.inputValue()).slice(5, -1).split(',').map(Number)
  expect(Math.hypot(x, z)).toBeCloseTo(2540, 3)
  await page.keyboard.press('Control+z')
  await expect(field).not.toHaveValue(/^near\(/)

  await editor.add('probe.point')
  await editor.press('Pick at')
  await editor.stage.click()
  await expect(page.getByLabel('at z')).toHaveValue(/^25[23]\d/)
})

test('a result that is stale or did not converge says so @shared', async ({ editor, page }) => {
  const { id } = example('hinged-roof').nodes.find(({ type }) => type === 'analysis.path')
  await editor.view('Result')
  await editor.select(id)
  await editor.fill('maxSteps', 1)
  await expect(page.locator('.remark')).toHaveText('out of date')
  await expect(page.getByLabel('Save ParaView files')).toBeDisabled()
  await editor.press('Run')
  await expect(page.locator('.remark')).toContainText('not converged')
})

test('graph after graph shares one WebGL context, and leaves no buffers behind @long', async ({ editor, page }) => {
  await page.evaluate(() => {
    const [contexts, buffers] = [new Set(), new Set()]
    const { createBuffer, deleteBuffer } = WebGL2RenderingContext.prototype
    Object.assign(WebGL2RenderingContext.prototype, {
      createBuffer() {
        const buffer = createBuffer.call(this)
        contexts.add(this)
        buffers.add(buffer)
        return buffer
      },
      deleteBuffer(buffer) {
        buffers.delete(buffer)
        deleteBuffer.call(this, buffer)
      },
    })
    window.counts = () => [contexts.size, buffers.size]
  })
  for (const name of ['cavity', 'hinged-roof', 'duct']) {
    await editor.load(example(name))
    await editor.add('condition.support')
    await expect.poll(() => page.evaluate(() => window.counts()[1])).toBeGreaterThan(0)
    await editor.press('New')
    await expect.poll(() => page.evaluate(() => window.counts())).toEqual([1, 0])
  }
})

test('without WebGL there is a message, and results still save @long', async ({ editor, page }) => {
  await page.evaluate(() => {
    const { getContext } = HTMLCanvasElement.prototype
    HTMLCanvasElement.prototype.getContext = function (kind) {
      return kind.startsWith('webgl') ? null : getContext.call(this, kind)
    }
  })
  const png = readFileSync((await editor.download(editor.plots().first().getByLabel('Save as PNG'))).path)
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual(['PNG', 1600, 1040])

  await editor.view('Result')
  await expect(page.getByText('The 3D view needs WebGL')).toBeVisible()
  const files = unzipSync(readFileSync((await editor.download(page.getByLabel('Save ParaView files'))).path))
  const series = strFromU8(files[Object.keys(files).find((name) => name.endsWith('.pvd'))])
  const frames = [...series.matchAll(/file="(.*?)"/g)].map(([, name]) => name)
  expect(frames.length).toBeGreaterThan(10)
  for (const name of frames) expect(strFromU8(files[name])).toContain('Name="displacement"')
})

test('a large sweep is shared with helpers, and every run of it can be viewed @long', async ({ editor, page }) => {
  test.skip(await page.evaluate(() => navigator.hardwareConcurrency < 2), 'One core starts no helper.')
  const graph = example('roof-sweep')
  const paramsOf = (node) => graph.nodes.find(({ id }) => id === node).params
  Object.assign(paramsOf('roof'), { nAround: 57, nAlong: 57 })
  Object.assign(paramsOf('thickness'), { from: 12, count: 3 })
  paramsOf('path').target = 3
  const names = []
  page.on('worker', async (worker) => names.push(await worker.evaluate(() => self.name).catch(() => '')))
  await editor.load(graph)
  await editor.run()
  expect(names).toContain('helper')

  await editor.view('Result')
  for (const index of [0, 1, 2]) {
    await page.getByLabel('Run shown').selectOption({ index })
    await expect(editor.stage).not.toHaveAttribute('aria-busy', 'true')
    await expect.poll(async () => (await colourBar(page))[0]).toBeCloseTo(paramsOf('path').target, 0)
  }
})
