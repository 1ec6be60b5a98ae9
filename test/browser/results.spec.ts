import { expect } from '@playwright/test'
import { example, test } from './editor-page'

function roof(cells) {
  const graph = example('hinged-roof')
  Object.assign(graph.nodes.find(({ id }) => id === 'roof').params, { nAround: cells, nAlong: cells })
  return graph
}

const choose = (page, name, label) => page.getByRole('combobox', { name, exact: true }).selectOption({ label })
const chosen = (page, name) => page.getByRole('combobox', { name, exact: true }).locator('option:checked')

test('a worker that Stop has to end loses no state, and the next run solves only the rest', async ({
  editor,
  page,
}) => {
  // The worker never hears the request to stop, as in a very long step.
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage
    Worker.prototype.postMessage = function (message, ...rest) {
      if (message?.path?.[0] !== 'stop') post.call(this, message, ...rest)
    }
  })
  await editor.load(roof(36))
  await editor.press('Run')
  await editor.tab('Runs')
  await expect(page.getByRole('row', { name: /^ANM.*converged/ })).toBeVisible()
  await expect(page.getByRole('row', { name: /^Newton running 8,214 [1-9]/ })).toBeVisible()
  await editor.press('Stop')
  await expect(editor.state).toHaveText('Stopped')
  const [anm, newton] = await editor.runs()
  expect([anm.Status, newton.Status]).toEqual(['converged', 'stopped'])

  await editor.view('Result')
  await expect(editor.stage).toHaveAccessibleName(/displacement, λ = 3\.9/)
  await choose(page, 'Run shown', 'Newton')
  await expect(editor.stage).not.toHaveAccessibleName(/λ = 3\.9/)
  await expect(page.getByRole('slider', { name: 'Point on the path' })).toBeEnabled()

  await editor.press('Run')
  await editor.tab('Runs')
  await expect(page.getByRole('row', { name: /^Newton running/ })).toBeVisible()
  // A run that was solved again would have another time.
  expect((await editor.runs())[0]).toEqual(anm)
  await editor.press('Stop')
})

test('the 3D view names states and modes apart, keeps its settings, and greys a picture until it is replaced', async ({
  editor,
  page,
}) => {
  await editor.view('Result')
  await choose(page, 'Run shown', 'Newton')
  await choose(page, 'State or mode', 'Critical mode at λ = 2.218')
  await expect(page.getByText('A mode: its size and its values are arbitrary.')).toBeVisible()
  await choose(page, 'State or mode', 'Limit point at λ = 2.218')
  await choose(page, 'Component', 'z')
  await choose(page, 'Scale of the deformation', '× 2')
  await editor.view('Model')
  await editor.view('Result')
  await expect(editor.stage).toHaveAccessibleName('3D view of displacement, λ = 2.218')
  await expect(editor.space).not.toContainText('kept no states')
  // The probe reads w = 10.74 there.
  await expect(page.getByRole('group', { name: 'Colour bar' }).getByText(/^−10\.7/)).toBeVisible()
  await expect(chosen(page, 'Run shown')).toHaveText('Newton')
  await expect(chosen(page, 'State or mode')).toHaveText('Limit point at λ = 2.218')
  await expect(chosen(page, 'Scale of the deformation')).toHaveText('× 2')

  await editor.select('roof')
  await editor.fill('nAround', 30)
  await editor.fill('nAlong', 30)
  await editor.select('path')
  await expect(editor.stage).toHaveClass(/outdated/)
  await editor.press('Run')
  await expect(editor.state).toHaveText(/Solving… [1-9]/)
  await expect(editor.stage).toHaveClass(/outdated/)
  await editor.press('Stop')
  await expect(editor.stage).not.toHaveClass(/outdated/)
})

test('a label shows at once without a run, and saved plots have what the screen shows @firefox @shared', async ({
  editor,
  page,
}) => {
  await editor.select('newton')
  await page.getByPlaceholder('Add a label').fill('Reference')
  const plot = page.locator('[data-plot="curve"]')
  await expect(plot.getByText('Reference', { exact: true })).toBeVisible()
  await expect(editor.state).toHaveText('Solved')

  const saved = async (format) => (await editor.download(plot.getByLabel(`Save as ${format}`))).text
  const whole = await saved('CSV')
  expect(whole).toMatch(/^path,Reference,converged,2\.21\d+,10\.74\d+,0?1?,limit point$/m)
  expect(whole).toMatch(/^,"Sze, Liu and Lo \(2004\)",table,/m)

  // The legend's own shapes lie over its text.
  await plot.getByText('Reference', { exact: true }).click({ force: true })
  await plot.getByRole('img', { name: 'Load against' }).hover()
  for (let turn = 0; turn < 4; turn++) await page.mouse.wheel(0, -200)
  await expect(plot.getByText('0', { exact: true })).toHaveCount(0)
  const [csv, svg] = [await saved('CSV'), await saved('SVG')]
  expect(csv + svg).not.toContain('Reference')
  expect(csv).toContain('ANM')
  expect(csv).not.toMatch(/converged,0,0/)
  expect(svg).not.toContain('>0</text>')
})

test('the report has the values that were used, and every result @shared', async ({ editor, page, context }) => {
  const graph = example('hinged-roof')
  graph.nodes.push(
    { id: 'eight', type: 'value.number', params: { value: '2^3' } },
    { id: 'buckling', type: 'analysis.buckling', params: { count: 2 } },
  )
  graph.connections.push({ from: 'eight.value', to: 'shell.thickness' }, { from: 'model.model', to: 'buckling.model' })
  graph.notes = [{ id: 'note', text: 'Checked against the drawing', position: [0, -120], size: [200, 90] }]
  await editor.load(graph)
  await expect(editor.state).toHaveText('Solved')
  await editor.press('Share')
  const { text } = await editor.download(page.getByRole('button', { name: 'Report' }))
  const report = await context.newPage()
  await report.setContent(text)
  await expect(report.getByRole('row', { name: /^DKT shell/ }).last()).toContainText(
    'Thickness = 8 (from Number (eight))',
  )
  expect(await report.locator('body').innerText()).not.toContain('12.7')
  await expect(report.getByRole('row', { name: /^Newton last point [\d.]+ 30\.5$/ })).toBeVisible()
  await expect(report.getByRole('row', { name: /^Buckling 2 [\d.]+$/ })).toBeVisible()
  await expect(report.getByRole('row', { name: /^Point load .* force \(0, 0, −250\)$/ })).toBeVisible()
  await expect(report.getByText('Checked against the drawing')).toBeVisible()
  const heights = await report.locator('th').evaluateAll((all) => all.map((cell) => cell.offsetHeight))
  expect(Math.max(...heights)).toBeLessThan(35)
})

test('the arrows go round the tabs of the results @shared', async ({ editor, page }) => {
  await editor.tab('Plots')
  await page.keyboard.press('ArrowLeft')
  await expect(page.getByRole('tab', { name: 'Messages', selected: true })).toBeFocused()
  await expect(page.getByRole('tabpanel', { name: 'Messages' })).toBeVisible()
  await page.keyboard.press('Home')
  await expect(page.getByRole('tab', { name: 'Plots', selected: true })).toBeFocused()
})
