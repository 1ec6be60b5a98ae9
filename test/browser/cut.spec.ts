import { expect } from '@playwright/test'
import { embedFile } from '../../src/graph/embedded-file'
import { test } from './editor-page'

/** A unit cube in Kuhn's six tetrahedra. */
const CUBE = [
  '*Node',
  ...[0, 1, 2, 3, 4, 5, 6, 7].map((k) => `${k + 1}, ${k & 1}, ${(k >> 1) & 1}, ${k >> 2}`),
  '*Element, type=C3D4',
  ...['2, 4', '6, 2', '4, 3', '3, 7', '5, 6', '7, 5'].map((middle, k) => `${k + 1}, 1, ${middle}, 8`),
  '',
].join('\n')

/** Stretched so that its displacement along x is x / 100. */
const stretched = {
  format: 'equipath-graph',
  version: 1,
  nodes: [
    { id: 'mesh', type: 'mesh.import', params: { file: embedFile('cube.inp', new TextEncoder().encode(CUBE)) } },
    { id: 'material', type: 'material.elastic', params: { young: 100, poisson: 0 } },
    { id: 'solid', type: 'element.solid' },
    { id: 'hold', type: 'condition.support', params: { where: 'x == 0', fix: ['ux', 'uy', 'uz'] } },
    { id: 'pull', type: 'load.pressure', params: { where: 'x == 1', pressure: -1 } },
    { id: 'model', type: 'model.assemble' },
    { id: 'linear', type: 'analysis.linear' },
  ],
  connections: [
    ['mesh.mesh', 'solid.mesh'],
    ['material.material', 'solid.material'],
    ['solid.part', 'model.parts'],
    ['hold.condition', 'model.conditions'],
    ['pull.condition', 'model.conditions'],
    ['model.model', 'linear.model'],
  ].map(([from, to]) => ({ from, to })),
}

test('a deformed solid is cut along an axis and obliquely, and read on the cut @shared', async ({ editor, page }) => {
  await editor.load(stretched)
  await editor.run()
  await editor.view('Result')
  await page.getByLabel('Scale of the deformation').selectOption('100')

  /** The value and the undeformed place in the middle of the view. */
  async function reading() {
    await editor.stage.hover({ position: { x: 1, y: 1 } })
    await editor.stage.hover()
    return ((await editor.pointedAt.innerText()).match(/[\d.]+/g) ?? []).map(Number)
  }

  // The cube is drawn twice as long as it is.
  await page.getByLabel('Cut plane').selectOption('cut x')
  await editor.press('Look along x')
  const slider = page.getByLabel('Place of the cut')
  await slider.press('ArrowLeft')
  await editor.stage.press('Shift+PageDown')
  await expect(slider).toHaveAttribute('aria-valuetext', 'x = 0.78')
  await expect.poll(async () => (await reading()).slice(0, 2)).toEqual([0.0039, 0.39])
  await editor.press('Keep the other side')
  await expect.poll(async () => (await reading()).slice(0, 2)).toEqual([0.01, 1])
  await editor.press('Keep the other side')

  await page.getByLabel('Cut plane').selectOption('oblique')
  await page.getByLabel('Normal of the cut').fill('0, 0')
  await expect(editor.space.getByRole('alert')).toHaveText('Give three numbers, not all 0.')
  await page.getByLabel('Normal of the cut').fill('1, 0, 2')
  await slider.fill('0.5')
  const [value, x, , z] = await reading()
  expect([100 * value, 2 * x + 2 * z]).toEqual([expect.closeTo(x, 3), expect.closeTo(2, 2)])
})
