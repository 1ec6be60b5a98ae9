import { expect } from '@playwright/test'
import { availableParallelism } from 'node:os'
import { preview } from 'vite'
import { EditorPage, example, test } from './editor-page'

test.skip(availableParallelism() < 2, 'One core gets no helpers.')

function roof(name, cells) {
  const graph = example(name)
  Object.assign(graph.nodes.find(({ id }) => id === 'roof').params, { nAround: cells, nAlong: cells })
  return { ...graph, connections: graph.connections.filter(({ from }) => from !== 'newton.solver') }
}

const isHelper = (worker) => worker.evaluate(() => self.name === 'helper').catch(() => false)

/** Solves a graph, and returns its first plot as CSV and the most messages that a helper was sent. */
async function solveWatching(editor, graph) {
  const { page } = editor
  let messages = 0
  await editor.load(graph)
  await editor.press('Run')
  await expect(editor.state).toContainText('Solving')
  const count = () => {
    if (self.seen === undefined) addEventListener('message', () => self.seen++)
    return (self.seen ??= 0)
  }
  while ((await editor.state.textContent()).startsWith('Solving')) {
    for (const worker of page.workers()) {
      const seen = (await isHelper(worker)) ? await worker.evaluate(count).catch(() => 0) : 0
      messages = Math.max(messages, seen)
    }
    await page.waitForTimeout(100)
  }
  await expect(editor.state).toHaveText('Solved')
  await editor.tab('Plots')
  return { messages, curve: (await editor.download(editor.plots().first().getByLabel('Save as CSV'))).text }
}

test('as `npm start` serves it, a large model takes a second thread and keeps every digit @long', async ({
  editor,
  context,
}) => {
  const graph = roof('hinged-roof', 56)
  const alone = await solveWatching(editor, graph)
  await editor.page.close()

  const server = await preview({ logLevel: 'warn', preview: { host: '127.0.0.1', port: 0 } })
  try {
    const isolated = new EditorPage(await context.newPage())
    await isolated.page.goto(server.resolvedUrls.local[0])
    await expect(isolated.state).toHaveText('Solved')
    const shared = await solveWatching(isolated, graph)
    expect(alone.messages).toBe(0)
    expect(shared.messages).toBeGreaterThan(10)
    expect(shared.curve).toBe(alone.curve)
  } finally {
    await server.close()
  }
})

test('a long sweep shares its runs with a helper, on any host @long', async ({ editor }) => {
  const { messages } = await solveWatching(editor, roof('roof-sweep', 44))
  expect(messages).toBeGreaterThan(0)
  expect((await editor.runs()).map(({ Status }) => Status)).toEqual(Array(6).fill('converged'))
})
