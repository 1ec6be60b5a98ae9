import { expect } from '@playwright/test'
import { randomBytes } from 'node:crypto'
import { EditorPage, example, test } from './editor-page'

const title = (page) => page.getByRole('textbox', { name: 'Title of the graph' })

async function recentTitles(editor) {
  await editor.press('Recent')
  const dialog = editor.page.getByRole('dialog')
  await expect(dialog.locator('li').first()).toBeVisible()
  const titles = await dialog.locator('li strong').allTextContents()
  await editor.press('Close')
  return titles
}

/** Drops files, each given as a name and a text, on the middle of `target`. */
async function drop(target, ...files) {
  await target.evaluate((element, files) => {
    const { x, y, width, height } = element.getBoundingClientRect()
    const event = new MouseEvent('drop', { bubbles: true, clientX: x + width / 2, clientY: y + height / 2 })
    const dataTransfer = {
      types: ['Files'],
      getData: () => '',
      files: files.map(([name, text]) => new File([text], name)),
    }
    element.dispatchEvent(Object.assign(event, { dataTransfer }))
  }, files)
}

const fileOf = (name) => [`${name}.json`, JSON.stringify(example(name))]
const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n'

async function linkOf(editor) {
  await editor.press('Share')
  const link = await editor.page.getByRole('textbox', { name: 'Link to this graph' }).inputValue()
  await editor.press('Close')
  return link
}

test('a change survives a reload, New, an example and a link', async ({ editor, page }) => {
  const link = await linkOf(editor)
  await title(page).fill('Mine')
  expect(await recentTitles(editor)).toEqual(['Mine'])
  await page.reload()
  await expect(title(page)).toHaveValue('Mine')
  await expect(editor.state).toHaveText('Solved')

  await editor.press('New')
  await expect(editor.nodes).toHaveCount(0)
  await editor.press('Examples')
  await page.locator('[data-example="thin-roof"]').click()
  await expect(title(page)).toHaveValue('Thin hinged roof')
  await page.goto(`${link}).`)
  await expect(title(page)).toHaveValue('Hinged roof')
  expect(await recentTitles(editor)).toEqual(['Hinged roof', 'Mine'])

  await editor.press('Recent')
  await page.getByRole('button', { name: /^Mine/ }).click()
  await expect(title(page)).toHaveValue('Mine')
})

test('two tabs that change one graph both keep their version @long', async ({ editor, page, context }) => {
  await title(page).fill('Shared')
  await recentTitles(editor)
  const second = new EditorPage(await context.newPage())
  await second.page.goto('.')
  await expect(title(second.page)).toHaveValue('Shared')
  await title(second.page).fill('Second')
  expect(await recentTitles(second)).toEqual(['Second', 'Shared'])
  await title(page).fill('First')
  expect(await recentTitles(editor)).toEqual(['First', 'Second'])

  const remove = (name) => page.getByRole('button', { name: `Remove ${name}` })
  await editor.press('Recent')
  await expect(page.getByRole('dialog').locator('.badge')).toHaveText(['Open', 'Open in another tab'])
  for (const name of ['First', 'Second']) await expect(remove(name)).toBeDisabled()
  await editor.press('Close')
  await second.page.close()

  // A reload inherits nothing, and goes on in the same entry.
  await page.reload()
  await expect(title(page)).toHaveValue('First')
  await title(page).fill('Last')
  await editor.press('Recent')
  await remove('Second').click()
  await editor.press('Remove for good')
  await expect(page.getByRole('dialog').locator('li strong')).toHaveText(['Last'])
})

test('a dropped graph brings its own title and link, and has one row however often it is opened @long', async ({
  editor,
  page,
}) => {
  await title(page).fill('Mine')
  await drop(title(page), fileOf('clamped-plate'))
  await expect(title(page)).toHaveValue('Clamped plate')
  const link = await linkOf(editor)
  await drop(title(page), fileOf('thin-roof'))
  await expect(title(page)).toHaveValue('Thin hinged roof')

  await editor.press('Share')
  const shown = page.getByRole('textbox', { name: 'Link to this graph' })
  await expect(shown).not.toHaveValue(link)
  await drop(shown, fileOf('clamped-plate'))
  await expect(shown).toHaveValue(link)
  await editor.press('Close')
  expect(await recentTitles(editor)).toEqual(['Clamped plate', 'Thin hinged roof', 'Mine'])

  // Random bytes do not compress, so this link would have some 1,100,000 characters.
  const large = { format: 'equipath-graph', version: 1, nodes: [], ballast: randomBytes(820_000).toString('base64') }
  await editor.load(large)
  await editor.press('Share')
  await expect(page.getByRole('dialog')).toContainText('too large for a link')
})

for (const [what, sabotage] of [
  ['forbidden', 'IDBFactory.prototype.open = () => { throw new DOMException("no", "SecurityError") }'],
  ['full', 'IDBObjectStore.prototype.put = () => { throw new DOMException("no", "QuotaExceededError") }'],
]) {
  test(`when storage is ${what}, the page says so, offers a download and asks before discarding`, async ({
    editor,
    page,
  }) => {
    await page.addInitScript(sabotage)
    await page.reload()
    await expect(editor.state).toHaveText('Solved')
    await title(page).fill('Precious')
    await expect(page.getByRole('alert')).toContainText('not being kept')
    await editor.press('New')
    await editor.press('Cancel')
    const { text } = await editor.download(page.getByRole('button', { name: 'Download the graph' }))
    expect(JSON.parse(text).title).toBe('Precious')
  })
}

test('a link gives the same numbers in a fresh profile, and a cut-off one a message @shared', async ({
  editor,
  browser,
}) => {
  await editor.select('shell')
  await editor.fill('thickness', 10)
  await editor.run()
  const [load, link] = [await editor.plottedLimitLoad(), await linkOf(editor)]
  expect(load).toBeLessThan(2)

  const profile = await browser.newContext()
  const other = new EditorPage(await profile.newPage())
  await other.page.goto(link)
  await expect(other.state).toHaveText('Solved')
  expect(await other.plottedLimitLoad()).toBe(load)
  const third = await profile.newPage()
  await third.goto(link.slice(0, -40))
  await expect(third.getByRole('alert')).toContainText('cut off')
  await profile.close()
})

test('a large job shows its size and waits @shared', async ({ editor, page }) => {
  const graph = example('hinged-roof')
  Object.assign(graph.nodes[0].params, { nAround: 60, nAlong: 60 })
  await editor.open(graph)
  await expect(page.getByText(/large job.*22,326 unknowns in 2 runs/)).toBeVisible()
  await expect(editor.state).toHaveText('Not run yet')
})

test('dropped meshes and tables become nodes in the order given, and a dropped graph opens', async ({
  editor,
  page,
}) => {
  // The mesh cannot be read until the table has been dropped too.
  const slowDisk = await page.evaluateHandle(() => {
    const [read, disk] = [File.prototype.arrayBuffer, Promise.withResolvers()]
    File.prototype.arrayBuffer = async function () {
      if (this.name === 'sail.OBJ') await disk.promise
      return read.call(this)
    }
    return { wake: () => setTimeout(disk.resolve, 500) }
  })
  await drop(title(page), ['sail.OBJ', TRIANGLE])
  await drop(title(page), ['test.csv', 'w;F\n1,5;2\n3;4\n'])
  await slowDisk.evaluate(({ wake }) => wake())
  await expect
    .poll(async () =>
      JSON.parse((await editor.download()).text)
        .nodes.slice(-2)
        .map(({ type, params }) => [type, params.file?.name]),
    )
    .toEqual([
      ['mesh.import', 'sail.OBJ'],
      ['data.table', 'test.csv'],
    ])
  await expect(editor.node('table')).toBeInViewport()
  const count = await editor.nodes.count()
  await drop(editor.param('file'), ['other.csv', 'w,F\n1,2\n'])
  await expect(editor.param('file')).toContainText('other.csv')
  await drop(editor.node('mesh'), ['jib.obj', TRIANGLE])
  await expect(editor.param('file')).toContainText('jib.obj')
  await expect(editor.nodes).toHaveCount(count)

  for (const [name, text, advice] of [
    ['loads.xlsx', 'PK\x03\x04', 'Save the sheet as CSV'],
    ['bracket.step', 'ISO-10303-21;\nHEADER;', 'CAD geometry'],
    ['page.html', '<!doctype html><p>Hello', 'holds no graph'],
    ['photo.png', '\x89PNG', 'not a graph'],
  ]) {
    await drop(title(page), [name, text])
    await expect(page.getByRole('alert')).toContainText(advice)
  }

  await editor.press('New')
  await expect(editor.nodes).toHaveCount(0)
  const surface = page.getByRole('group', { name: 'Nodes', exact: true })
  await drop(surface, ['sail.txt', TRIANGLE])
  const [canvas, header] = [await surface.boundingBox(), await editor.node('mesh').locator('header').boundingBox()]
  expect(Math.abs(header.y + header.height / 2 - canvas.y - canvas.height / 2)).toBeLessThan(3)

  // A deck comes with one included file, which could pass for a table. The other follows later.
  const deck = ['deck.inp', '*NODE, INPUT=nodes.txt\n*INCLUDE, INPUT=parts/cells.inc\n']
  await drop(surface, ['nodes.txt', '1, 0, 0, 0\n2, 1, 0, 0\n3, 0, 1, 0\n'], deck)
  await expect(editor.param('file')).toContainText('deck.inp + nodes.txt')
  await drop(title(page), ['cells.inc', '*ELEMENT, TYPE=S3\n1, 1, 2, 3\n'])
  await expect(editor.param('file')).toContainText('deck.inp + nodes.txt + cells.inc')
  await expect(editor.nodes).toHaveCount(2)
  await drop(surface, fileOf('clamped-plate'))
  await expect(title(page)).toHaveValue('Clamped plate')
})

test('the report is one file with the plots, the runs and the graph, in which markup stays text @shared', async ({
  editor,
  page,
  context,
}) => {
  const markup = '</title><img src=x onerror=alert(1)>'
  await title(page).fill(markup)
  await editor.press('Share')
  const { text } = await editor.download(page.getByRole('button', { name: 'Report' }))
  const report = await context.newPage()
  await report.setContent(text)
  await expect(report.getByRole('heading', { level: 1 })).toHaveText(markup)
  await expect(report.getByRole('row', { name: /ANM.*converged.*726/ })).toBeVisible()
  await expect(report.getByRole('row', { name: /limit point.*2\.2/i }).first()).toBeVisible()
  expect(await report.locator('img').evaluateAll((all) => all.map((image) => image.naturalWidth > 0))).toEqual([
    true,
    true,
  ])
  const saved = await report.getByRole('link').getAttribute('href')
  expect(JSON.parse(decodeURIComponent(saved.slice(saved.indexOf(',') + 1))).title).toBe(markup)

  await report.close()
  await editor.press('Close')
  await editor.press('New')
  await expect(editor.nodes).toHaveCount(0)
  await drop(title(page), ['report.html', text])
  await expect(title(page)).toHaveValue(markup)
})
