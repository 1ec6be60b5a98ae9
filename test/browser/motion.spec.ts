import { expect } from '@playwright/test'
import { ALL_FORMATS, BufferSource, Input } from 'mediabunny'
import { readFileSync } from 'node:fs'
import { saveBy } from './downloads'
import { example, test } from './editor-page'

/** The cantilever of the starting point, with other parameters for its analysis. */
function cantilever(params) {
  const graph = example('starts/motion')
  Object.assign(graph.nodes.find(({ id }) => id === 'motion').params, params)
  return graph
}

const timeShown = async ({ stage }) => Number(/t = (\S+)/.exec(await stage.getAttribute('aria-label'))?.[1])

test('a motion keeps its colours, follows a click on its history, and is saved as a video @shared', async ({
  editor,
  page,
}) => {
  await editor.load(cantilever({ duration: 0.3 }))
  await expect(editor.state).toHaveText('Solved')
  await editor.view('Result')
  const saveVideo = page.getByRole('button', { name: 'Save a video' })
  await expect(saveVideo).toBeEnabled()
  expect(await timeShown(editor)).toBe(0.3)
  const bar = page.getByRole('group', { name: 'Colour bar' })
  const colours = await bar.textContent()

  const history = await page.locator('[data-plot="history"] .marker').boundingBox()
  await page.getByRole('slider', { name: 'Time' }).press('Home')
  await expect.poll(() => timeShown(editor)).toBe(0)
  await expect(bar).toHaveText(colours)
  await page.mouse.click(history.x + history.width / 2 - 2, history.y + history.height / 2)
  await expect.poll(() => timeShown(editor)).toBeGreaterThan(0.28)

  await page.getByLabel('Speed').selectOption('1')
  const { path } = await saveBy(saveVideo)
  const video = new Input({ source: new BufferSource(readFileSync(path)), formats: ALL_FORMATS })
  expect(Math.abs((await video.computeDuration()) - 0.3)).toBeLessThan(0.1)
})

test('a motion is seen while it is solved, and can be played after Stop @shared', async ({ editor }) => {
  await editor.load(cantilever({ duration: 100, step: 1e-4, maxSteps: 2e6 }))
  await editor.view('Result')
  await expect.poll(() => timeShown(editor)).toBeGreaterThan(0)
  const first = await timeShown(editor)
  await expect.poll(() => timeShown(editor)).toBeGreaterThan(first)
  await editor.press('Stop')
  await expect(editor.space.getByRole('button', { name: 'Save a video' })).toBeEnabled()
  const end = await timeShown(editor)
  await editor.press('Play')
  await expect.poll(() => timeShown(editor)).toBeLessThan(end)
})
