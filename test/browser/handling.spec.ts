import { expect } from '@playwright/test'
import { EditorPage, example, test } from './editor-page'

const saved = async (editor) => JSON.parse((await editor.download()).text)
const nodeIn = (graph, wanted) => graph.nodes.find(({ id }) => id === wanted)
const centre = ({ x, y, width, height }) => [x + width / 2, y + height / 2]
const wire = (page, ends) => page.locator(`[data-wire="${ends}"]`)
const surface = (page) => page.getByRole('group', { name: 'Nodes', exact: true })

async function stroke({ mouse }, from, to) {
  await mouse.move(...from)
  await mouse.down()
  await mouse.move(...to, { steps: 4 })
  await mouse.up()
}

/** A point of bare canvas, above the last columns of the roof. */
async function bare(page) {
  const { x, y, width } = await surface(page).boundingBox()
  return [x + width - 150, y + 14]
}

async function choose({ keyboard }, query) {
  await keyboard.type(query)
  await keyboard.press('Enter')
}

test('what is typed while the form still loads goes into it', async ({ editor, page }) => {
  let release
  const held = new Promise((resolve) => (release = resolve))
  await page.context().route(/NodeForm.*\.js$/, (route) => held.then(() => route.continue()))
  await editor.select('shell')
  await page.keyboard.press('Enter')
  await page.keyboard.type('6.35')
  release()
  await expect(editor.param('thickness').getByRole('textbox')).toHaveValue('6.35')
})

test('each action is one step to undo and redo, wires included @shared', async ({ editor, page }) => {
  const press = (key) => page.keyboard.press(key)
  const actions = [
    async () => {
      await editor.select('shell')
      await press('Enter')
      await page.keyboard.type('6.35')
      await expect(editor.param('thickness').getByRole('textbox')).toHaveValue('6.35')
      await press('Escape')
    },
    async () => {
      await press('Control+c')
      await press('Control+v')
    },
    async () => {
      await press('Home')
      await editor.select('model')
      await press('Delete')
    },
    () => editor.drag(editor.node('anm').locator('header'), editor.node('curve')),
    async () => {
      await press('Control+d')
    },
    () => editor.tidy(),
  ]
  const states = [await saved(editor)]
  for (const action of actions) {
    await action()
    states.push(await saved(editor))
    expect(states.at(-1)).not.toEqual(states.at(-2))
  }
  for (const state of states.toReversed().slice(1)) {
    await press('Control+z')
    expect(await saved(editor)).toEqual(state)
  }
  await expect(editor.wires).toHaveCount(example('hinged-roof').connections.length)
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled()
  await expect(editor.state).toHaveText('Solved')
  for (let step = 0; step < actions.length; step++) await press('Control+Shift+z')
  expect(await saved(editor)).toEqual(states.at(-1))
})

test('Delete and Ctrl+Z in a field leave the canvas alone @shared', async ({ editor, page }) => {
  await editor.select('newton')
  await page.keyboard.press('Delete')
  await editor.select('shell')
  const label = page.getByLabel('Label', { exact: true })
  await label.fill('wall')
  for (const key of ['Home', 'Delete']) await label.press(key)
  await expect(label).toHaveValue('all')
  await label.press('Control+z')
  await expect(label).toHaveValue('wall')
  // Browsers differ in how far back a field can undo. None may go on to the graph.
  for (const key of ['Control+z', 'Control+z']) await label.press(key)
  await expect(editor.nodes).toHaveCount(example('hinged-roof').nodes.length - 1)
  await expect(editor.node('newton')).toHaveCount(0)
})

test('a box of nodes moves together, and is pasted here and in another tab @firefox @shared', async ({
  editor,
  page,
  context,
}) => {
  const before = await saved(editor)
  const { x, y, width, height } = await surface(page).boundingBox()
  await page.keyboard.down('Shift')
  await stroke(page, [x + width - 3, y + 3], [x + 3, y + height - 3])
  await page.keyboard.up('Shift')
  await expect(page.locator('.node.selected')).toHaveCount(before.nodes.length)

  await editor.select('roof')
  await editor
    .node('shell')
    .locator('header')
    .click({ modifiers: ['Shift'] })
  const grip = centre(await editor.node('shell').locator('header').boundingBox())
  await stroke(page, grip, [grip[0], grip[1] + 20])
  await page.keyboard.press('Control+c')
  await page.keyboard.press('Control+v')
  await expect(wire(page, 'roof2.mesh shell2.mesh')).toHaveCount(1)
  await editor.select('shell2')
  await editor.fill('thickness', 5)
  const after = await saved(editor)
  const drop = (id) => nodeIn(after, id).position[1] - nodeIn(before, id).position[1]
  expect(drop('shell')).toBeGreaterThan(19)
  expect([drop('roof'), drop('model')]).toEqual([drop('shell'), 0])
  expect(['shell', 'shell2'].map((id) => nodeIn(after, id).params.thickness)).toEqual([12.7, 5])

  const other = new EditorPage(await context.newPage())
  await other.page.goto('.')
  await expect(other.nodes.first()).toBeVisible()
  await other.press('New')
  await expect(other.nodes).toHaveCount(0)
  await other.page.keyboard.press('Control+v')
  await expect(wire(other.page, 'roof.mesh shell.mesh')).toHaveCount(1)
})

test('a dropped wire offers the nodes that fit, and a number is wired to parameters @shared', async ({
  editor,
  page,
}) => {
  await stroke(page, centre(await editor.socket('input', 'path.solvers').boundingBox()), await bare(page))
  await expect(page.getByRole('option', { name: /Newton/ }).first()).toBeVisible()
  await expect(page.getByRole('option', { name: /Rectangle/ })).toHaveCount(0)
  await choose(page, 'newton')
  await expect(wire(page, 'newton2.solver path.solvers')).toHaveCount(1)
  await page.keyboard.press('Control+z')
  await expect(editor.node('newton2')).toHaveCount(0)

  await page.keyboard.press('Home')
  await editor.doubleClick(...(await bare(page)))
  await choose(page, 'number')
  await editor.drag(editor.socket('output', 'number.value'), editor.node('shell').locator('[data-value="thickness"]'))
  await expect(wire(page, 'number.value shell.thickness')).toHaveCount(1)
  await editor.drag(editor.socket('output', 'number.value'), editor.node('material').locator('header'))
  await choose(page, 'density')
  await expect(wire(page, 'number.value material.density')).toHaveCount(1)
  await page.keyboard.press('w')
  await choose(page, 'probe scale')
  await expect(wire(page, 'number.value w.scale')).toHaveCount(1)
})

test('notes and frames are saved as text, and a frame carries its nodes @shared', async ({ editor, page }) => {
  const markup = '<img src=x onerror=alert(1)>'
  await editor.select('curve')
  await page.keyboard.press('Control+g')
  await page.getByLabel('Title of the frame').fill(markup)
  await editor.press('Add a note')
  await page.getByLabel('Text of the note').fill(`Units:\n${markup}`)
  await editor.press('Show all')
  const before = await saved(editor)
  const grip = centre(await page.locator('[data-annotation="frame"] p').boundingBox())
  await stroke(page, grip, [grip[0] - 30, grip[1]])
  await editor.tidy()
  const after = await saved(editor)
  const offset = (graph) => graph.frames[0].position.map((value, i) => nodeIn(graph, 'curve').position[i] - value)
  expect(after.frames[0].position).not.toEqual(before.frames[0].position)
  expect(offset(after)).toEqual(offset(before))
  await expect(editor.state).toHaveText('Solved')
  await editor.load(after)
  await expect(page.getByRole('note')).toHaveText([markup, `Units: ${markup}`])
})

test('a slider solves a small model again, and one drag is one step @firefox @shared', async ({ editor, page }) => {
  const graph = example('hinged-roof')
  Object.assign(nodeIn(graph, 'roof').params, { nAround: 4, nAlong: 4 })
  await editor.load(graph)
  await editor.run()
  const before = await editor.plottedLimitLoad()
  await editor.select('material')
  const slider = page.getByRole('slider', { name: 'Slide young' })
  const box = await slider.boundingBox()
  await stroke(page, centre(box), [box.x + 0.7 * box.width, centre(box)[1]])
  // Every load of an elastic structure is proportional to its modulus.
  const ratio = Number(await slider.inputValue()) / 3102.75
  expect(ratio).toBeGreaterThan(1.2)
  await expect.poll(async () => (await editor.plottedLimitLoad()) / before).toBeCloseTo(ratio, 2)
  await expect(editor.state).toHaveText('Solved')
  await editor.press('Undo')
  await expect(editor.param('young').getByRole('textbox')).toHaveValue('3102.75')
})

test('a paste that would pass the limit of nodes adds none, and says so @shared', async ({ editor, page }) => {
  const count = await editor.nodes.count()
  const nodes = Array.from({ length: 2001 - count }, (_, k) => ({
    id: `n${k}`,
    type: 'value.number',
    position: [0, 0],
  }))
  await editor.copyText(JSON.stringify({ format: 'equipath-graph', version: 1, nodes, connections: [] }))
  await page.keyboard.press('Control+v')
  await expect(page.getByText('A graph holds at most 2,000 nodes')).toBeVisible()
  await expect(editor.nodes).toHaveCount(count)
})

test('a frame holds what was chosen, and the keys follow the selection wherever the focus was @firefox @shared', async ({
  editor,
  page,
}) => {
  const press = (key) => page.keyboard.press(key)
  const count = await editor.nodes.count()
  await editor.select('roof')
  await press('Control+c')
  await editor.select('shell')
  await press('Enter')
  await expect(editor.param('thickness').getByRole('textbox')).toBeFocused()
  for (const key of ['Escape', 'Control+c', 'Control+v']) await press(key)
  await expect(editor.node('shell2')).toHaveCount(1)

  await editor.press('Undo')
  await editor.press('Show all')
  await editor.select('shell')
  await editor.fill('thickness', 12)
  await page.getByRole('button', { name: 'Run', exact: true }).click({ clickCount: editor.inFirefox ? 1 : 2 })
  await expect(editor.state).toHaveText('Solved')
  for (const key of ['ArrowUp', 'Escape']) await press(key)
  await expect(page.locator('.node.selected')).toHaveCount(0)
  expect(nodeIn(await saved(editor), 'shell').position).toEqual([240, -10])

  await editor.select('roof')
  await editor
    .node('w')
    .locator('header')
    .click({ modifiers: ['Shift'] })
  await press('Control+g')
  await expect(page.getByLabel('Title of the frame')).toBeFocused()
  await expect(page.locator('.node.carried')).toHaveCount(2)
  for (const key of ['Escape', 'Control+x']) await press(key)
  await expect(editor.nodes).toHaveCount(count - 2)
  await press('Control+z')
  await editor.press('Show all')

  const before = await saved(editor)
  const grip = centre(await page.locator('[data-annotation="frame"] p').boundingBox())
  await page.mouse.move(...grip)
  await page.mouse.down()
  await page.mouse.move(grip[0] + 50, grip[1] + 50, { steps: 2 })
  await press('Escape')
  await page.mouse.up()
  expect(await saved(editor)).toEqual(before)
  await stroke(page, grip, [grip[0] + 20, grip[1]])
  const moved = (await saved(editor)).nodes.filter(({ id, position }) => position[0] !== nodeIn(before, id).position[0])
  expect(moved.map(({ id }) => id)).toEqual(['roof', 'w'])

  for (const width of [1140, 1040, 900, 620]) {
    await page.setViewportSize({ width, height: 720 })
    await expect(page.getByRole('button', { name: 'Run', exact: true })).toBeInViewport({ ratio: 1 })
  }
})
