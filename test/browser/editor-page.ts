import { test as base, expect, type Page } from '@playwright/test'
import { readFileSync } from 'node:fs'
import { saveBy } from './downloads'

export const example = (name) => JSON.parse(readFileSync(new URL(`../../graphs/${name}.json`, import.meta.url), 'utf8'))

/** The editor, driven as a user drives it. */
export class EditorPage {
  constructor(readonly page: Page) {}

  get inFirefox() {
    return this.page.context().browser().browserType().name() === 'firefox'
  }

  get state() {
    return this.page.getByRole('status', { name: 'State of the run' })
  }

  get nodes() {
    return this.page.locator('[data-node]')
  }

  get wires() {
    return this.page.locator('[data-wire]')
  }

  get space() {
    return this.page.getByRole('region', { name: '3D view' })
  }

  get stage() {
    return this.page.getByRole('img', { name: /^3D view of/ })
  }

  get pointedAt() {
    return this.page.getByRole('status', { name: 'Pointed at' })
  }

  get extremes() {
    return this.page.getByRole('list', { name: 'Largest and smallest value' }).getByRole('listitem')
  }

  /** Where the points of a flat model lie on the page, once it is fitted and seen along z. It starts at the origin. */
  async planView([width, height]) {
    await this.press('Look along z')
    const box = await this.stage.boundingBox()
    // The view leaves room for symbols, and fills nine tenths of the canvas.
    const room = 0.16 * Math.hypot(width, height)
    const scale = 0.9 * Math.min(box.width / (width + room), box.height / (height + room))
    return (x, y) => [
      box.x + box.width / 2 + scale * (x - width / 2),
      box.y + box.height / 2 - scale * (y - height / 2),
    ]
  }

  node = (id) => this.page.locator(`[data-node="${id}"]`)
  plots = () => this.page.locator('[data-plot]')
  param = (name) => this.page.locator(`[data-param="${name}"]`)
  press = (name) => this.page.getByRole('button', { name, exact: true }).click()
  tab = (name) => this.page.getByRole('tab', { name }).click()
  view = (name) => this.space.getByRole('button', { name, exact: true }).click()
  select = (id) => this.node(id).locator('header').click()

  socket(side, end) {
    const [id, name] = end.split('.')
    return this.node(id).locator(`[data-socket="${side} ${name}"]`)
  }

  /** Adds a node from the palette and fills in its form. Returns its id. */
  async add(type, params = {}) {
    const count = await this.nodes.count()
    await this.page.getByLabel('Search nodes').fill(type)
    await this.page.locator(`[data-type="${type}"]`).click()
    await expect(this.nodes).toHaveCount(count + 1)
    for (const [name, value] of Object.entries(params)) await this.fill(name, value)
    return this.page.locator('.node.selected').getAttribute('data-node')
  }

  async fill(name, value) {
    const field = this.param(name)
    await field.waitFor({ state: 'attached' })
    if (await this.page.locator('details:not([open])', { has: field }).count())
      await this.page.getByText('More parameters').click()
    if (await field.getByRole('group').count()) {
      for (const option of await field.getByRole('button').all()) {
        const pressed = (await option.getAttribute('aria-pressed')) === 'true'
        if (pressed !== value.includes((await option.innerText()).trim())) await option.click()
      }
    } else if (await field.getByRole('textbox').count()) {
      for (const [i, item] of [value].flat().entries()) await field.getByRole('textbox').nth(i).fill(String(item))
    } else if (await field.locator('input[role=combobox]').count()) {
      await field.getByRole('combobox').fill(value)
    } else {
      await field.getByRole('combobox').selectOption(value)
    }
  }

  async drag(from, to) {
    const centre = ({ x, y, width, height }) => [x + width / 2, y + height / 2]
    await this.page.mouse.move(...centre(await from.boundingBox()))
    await this.page.mouse.down()
    await this.page.mouse.move(...centre(await to.boundingBox()), { steps: 3 })
    await this.page.mouse.up()
  }

  /** Firefox's driver counts each click as the first, so there the double click itself is made up. */
  async doubleClick(x, y) {
    await this.page.mouse.dblclick(x, y)
    if (!this.inFirefox) return
    await this.page.evaluate(
      ([clientX, clientY]) =>
        document
          .elementFromPoint(clientX, clientY)
          .dispatchEvent(new MouseEvent('dblclick', { clientX, clientY, bubbles: true })),
      [x, y],
    )
  }

  wire = (from, to) => this.drag(this.socket('output', from), this.socket('input', to))

  async tidy() {
    await this.press('Tidy layout')
    await expect(this.page.getByRole('button', { name: 'Tidy layout' })).toHaveAttribute('aria-busy', 'false')
  }

  async run(outcome = 'Solved') {
    await this.press('Run')
    await expect(this.state).toHaveText(outcome)
  }

  async open(graph) {
    const text = typeof graph === 'string' ? graph : JSON.stringify(graph)
    const file = { name: 'graph.json', mimeType: 'application/json', buffer: Buffer.from(text) }
    // Firefox's driver starts to listen for a file dialog too late, now and then.
    if (this.inFirefox) return this.page.locator('.top-bar input[type=file]').setInputFiles(file)
    const chooser = this.page.waitForEvent('filechooser')
    await this.press('Open')
    await (await chooser).setFiles(file)
  }

  async load(graph) {
    await this.open(graph)
    // The chooser is cleared once the graph is open. A small one then starts by itself, and Run turns into Stop.
    await expect(this.page.locator('.top-bar input[type=file]')).toHaveValue('')
    await expect(this.state).not.toContainText('Measuring')
  }

  /** Puts text on the real clipboard, as another program would. Firefox takes no data from a made-up event. */
  async copyText(text) {
    const field = await this.page.evaluateHandle((value) => {
      const before = document.activeElement
      const made = Object.assign(document.body.appendChild(document.createElement('textarea')), { value })
      made.focus({ preventScroll: true })
      made.select()
      return { made, before }
    }, text)
    await this.page.keyboard.press('ControlOrMeta+c')
    await field.evaluate(({ made, before }) => (made.remove(), before.focus()))
  }

  /** Clicks a button that saves a file, and returns that file. */
  async download(button = this.page.getByRole('button', { name: 'Save', exact: true })) {
    const { path, name } = await saveBy(button)
    return { path, name, text: readFileSync(path, 'utf8') }
  }

  /** The load factor written beside the highest limit point of the plots. */
  async plottedLimitLoad() {
    await this.tab('Plots')
    const labels = this.plots().getByText(/^λ = /)
    await expect(labels.first()).toBeVisible()
    return Math.max(...(await labels.allTextContents()).map((text) => Number(text.slice(4).replace('−', '-'))))
  }

  /** The table of runs, as an object per row. */
  async runs() {
    await this.tab('Runs')
    await expect(this.page.getByRole('table')).toBeVisible()
    const [header, ...rows] = await this.page
      .getByRole('row')
      .evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.textContent.trim())))
    return rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])))
  }
}

/** Brings a page that an earlier test has used back to the hinged roof, with no history and nothing selected. */
async function startOver(editor, viewport) {
  const { page } = editor
  for (const other of page.context().pages()) if (other !== page) await other.close()
  await page.setViewportSize(viewport)
  await page.keyboard.press('Escape')
  await editor.press('Both')
  await page.getByLabel('Search nodes').fill('')
  await editor.press('New')
  await expect(editor.nodes).toHaveCount(0)
  await editor.tab('Plots')
  await editor.load(example('hinged-roof'))
}

/**
 * Each test starts on the hinged roof, solved, and fails on any error in the page or request to another host.
 *
 * A first visit costs more than most tests do, so those tagged @shared take turns on one page. Such a test must not
 * patch the page, depend on what is stored or where the focus starts, or race the solver, which is faster once warm.
 */
export const test = base.extend({
  shared: [
    // eslint-disable-next-line @typescript-eslint/no-unused-vars -- The browser must outlive the page.
    async ({ browser }, use) => {
      const kept = { page: undefined }
      await use(kept)
      await kept.page?.context().close()
    },
    { scope: 'worker' },
  ],
  context: async ({ page }, use) => use(page.context()),
  page: async ({ browser, shared }, use, { tags }) => {
    const newPage = async () => (await browser.newContext()).newPage()
    if (tags.includes('@shared')) return use((shared.page ??= await newPage()))
    const page = await newPage()
    await use(page)
    await page.context().close()
  },
  editor: async ({ page, baseURL, viewport }, use) => {
    const faults = []
    const listeners = Object.entries({
      pageerror: (error) => faults.push(error.message),
      console: (message) => message.type() === 'error' && faults.push(message.text()),
      request: (request) =>
        /^http/.test(request.url()) && !request.url().startsWith(baseURL) && faults.push(request.url()),
    })
    for (const [event, listener] of listeners) page.on(event, listener)
    const editor = new EditorPage(page)
    await (page.url().startsWith(baseURL) ? startOver(editor, viewport) : page.goto('.'))
    await expect(editor.state).toHaveText('Solved')
    await use(editor)
    for (const [event, listener] of listeners) page.off(event, listener)
    expect(faults).toEqual([])
  },
})
