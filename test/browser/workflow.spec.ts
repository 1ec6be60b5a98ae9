import { expect } from '@playwright/test'
import { execFileSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import Papa from 'papaparse'
import { example, test } from './editor-page'

/** Sze, Liu and Lo (2004), for the roof 12.7 thick. The 10 × 10 mesh is within 1 % of it. */
const LIMIT_LOAD = 2.226

const expectLimitLoad = (value) => expect(Math.abs(value / LIMIT_LOAD - 1)).toBeLessThan(0.01)

test('the first visit shows the hinged roof, solved, with its plots in view', async ({ editor, page }) => {
  await expect(page.getByLabel('Title of the graph')).toHaveValue('Hinged roof')
  expectLimitLoad(await editor.plottedLimitLoad())
  await expect(editor.plots()).toHaveCount(2)
  for (const item of [...(await editor.plots().all()), ...(await editor.nodes.all())]) {
    await expect(item).toBeInViewport({ ratio: 0.99 })
  }
  await expect(editor.node('curve').getByRole('img', { name: 'Load against deflection' }).locator('svg')).toBeVisible()
})

test('the roof, built by mouse, gives the same numbers when reopened and on the command line', async ({
  editor,
  page,
}) => {
  await editor.press('New')
  await expect(editor.nodes).toHaveCount(0)
  for (let i = 0; i < 3; i++) await editor.press('Zoom out')
  const roof = example('hinged-roof')
  const ids = {}
  for (const { id, type, params } of roof.nodes) ids[id] = await editor.add(type, params)
  await editor.press('Show all')
  const renamed = (end) => end.replace(/^[^.]+/, (id) => ids[id])
  for (const [i, { from, to }] of roof.connections.entries()) {
    await editor.wire(renamed(from), renamed(to))
    await expect(editor.wires).toHaveCount(i + 1)
  }
  await editor.tidy()
  await editor.run()
  const limitLoad = await editor.plottedLimitLoad()
  expectLimitLoad(limitLoad)
  const saveCurve = () => editor.download(page.locator(`[data-plot="${ids.curve}"]`).getByLabel('Save as CSV'))
  const curve = await saveCurve()

  const saved = await editor.download()
  await page.reload()
  await editor.load(saved.text)
  await editor.run()
  expect(await editor.plottedLimitLoad()).toBe(limitLoad)
  expect((await saveCurve()).text).toBe(curve.text)

  const printed = execFileSync(process.execPath, ['dist/cli/equipath.js', 'run', saved.path, '--json'], {
    stdio: 'pipe',
  })
  const points = JSON.parse(printed).runs.flatMap(({ path }) =>
    path.lambda.map((lambda, i) => [lambda, path.probes.w[i]]),
  )
  const { data } = Papa.parse(curve.text, { header: true, dynamicTyping: true, skipEmptyLines: true })
  const shown = data.filter(({ status }) => status !== 'table').map(({ lambda, w }) => [lambda, w])
  const near = (point, digits) => point.map((x) => expect.closeTo(x, digits))
  expect(shown.at(-1)).toEqual(near(points.at(-1), 6))
  // JavaScript engines round powers differently, and step lengths follow residuals that are close to rounding. So the
  // points in between may lie a little further along the same curve.
  expect(shown).toEqual(points.map((point) => near(point, 3)))
})

test('a solver is swapped for another with an accelerator, and old results are not shown as current @firefox @shared', async ({
  editor,
  page,
}) => {
  const before = await editor.plottedLimitLoad()
  await editor.select('newton')
  await page.keyboard.press('Delete')
  await expect(editor.node('newton')).toHaveCount(0)
  await expect(editor.node('path')).toHaveAttribute('data-state', 'stale')
  await expect(editor.node('model')).toHaveAttribute('data-state', 'done')
  await expect(editor.plots().getByText('Out of date')).toHaveCount(2)

  const [solver, accelerator] = [await editor.add('solver.modified-newton'), await editor.add('accelerator.mmpe')]
  await editor.press('Show all')
  await editor.wire(`${solver}.solver`, 'path.solvers')
  await editor.wire(`${accelerator}.accelerator`, `${solver}.accelerators`)
  await editor.run()
  await expect(editor.plots().getByText('Out of date')).toHaveCount(0)
  expect(await editor.plottedLimitLoad()).toBeCloseTo(before, 2)
  expect(await editor.runs()).toMatchObject([
    { Run: expect.stringContaining('ANM'), Status: 'converged', Iterations: '0' },
    { Run: expect.stringMatching(/Modified Newton.*MMPE/), Status: 'converged', Unknowns: '726' },
  ])
})

test('every example opens with no node over another, and solves', { tag: '@long' }, async ({ editor, page }) => {
  test.setTimeout(600_000)
  for (const name of readdirSync('graphs').flatMap((file) => file.match(/^(.*)\.json$/)?.[1] ?? [])) {
    const { title, nodes } = example(name)
    await editor.press('Examples')
    const card = page.locator(`[data-example="${name}"]`)
    await expect(card.locator('img')).toHaveAttribute('src', /svg/)
    await card.click()
    await expect(page.getByLabel('Title of the graph')).toHaveValue(title)
    await expect(editor.nodes).toHaveCount(nodes.length)
    const boxes = await editor.nodes.evaluateAll((all) => all.map((node) => node.getBoundingClientRect().toJSON()))
    const overlap = (a, b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom
    expect(
      boxes.filter((a) => boxes.some((b) => overlap(a, b))),
      title,
    ).toEqual([])
    // Some of the paper's examples show a method that fails.
    await expect(editor.state, title).toHaveText(name.startsWith('paper-') ? /Solved|converge/ : 'Solved', {
      timeout: 120_000,
    })
  }
})
