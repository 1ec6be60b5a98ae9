import { expect } from '@playwright/test'
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { example, test } from './editor-page'

function roof(cells, solver) {
  const graph = example('hinged-roof')
  Object.assign(graph.nodes.find(({ id }) => id === 'roof').params, { nAround: cells, nAlong: cells })
  const connections = graph.connections.filter(({ from, to }) => to !== 'path.solvers' || from === `${solver}.solver`)
  return { ...graph, connections }
}

/** A slim Linux has no `ps`, and macOS has no /proc. */
function residentKilobytes(id) {
  if (process.platform !== 'linux')
    return Number(execFileSync('ps', ['-o', 'rss=', '-p', `${id}`], { encoding: 'utf8' }))
  try {
    return Number(/^VmRSS:\s*(\d+)/m.exec(readFileSync(`/proc/${id}/status`, 'utf8'))[1])
  } catch {
    // The process has ended since it was listed.
    return 0
  }
}

/** The resident size of the largest page process, which holds the worker and its WebAssembly memory too. */
async function pageBytes(session) {
  const { processInfo } = await session.send('SystemInfo.getProcessInfo')
  const ids = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => id)
  return 1024 * Math.max(...ids.map(residentKilobytes))
}

test('Stop keeps the steps found, and an edit during a run makes it stale', async ({ editor, page }) => {
  // Too large to start by itself, or to end before it is stopped.
  await editor.load(roof(50, 'newton'))
  await editor.press('Run')
  await expect(editor.state).toHaveText(/Solving… [1-9]/)
  await expect(editor.plots().first().getByText('Newton', { exact: true })).toBeVisible()
  await editor.press('Stop')
  await expect(editor.state).toHaveText('Stopped')
  await expect(editor.plots().first().getByText('Newton (stopped)')).toBeVisible()
  expect(await editor.runs()).toMatchObject([{ Status: 'stopped', Steps: expect.stringMatching(/^[1-9]/) }])

  await editor.press('Run')
  await editor.select('shell')
  await editor.fill('thickness', 10)
  await expect(page.getByRole('cell', { name: 'out of date' })).toBeVisible()
  await editor.press('Stop')
  await expect(editor.state).toHaveText('Changed since the last run')
})

test('the 80 × 80 roof is solved by ANM in under 1 GB, while the page answers @long', async ({
  editor,
  page,
  browser,
}) => {
  test.setTimeout(600_000)
  const session = await browser.newBrowserCDPSession()
  await editor.load(roof(80, 'anm'))
  await editor.press('Run')
  const progressSeen = new Set()
  let peak = 0
  for (let turn = 0; (await editor.state.textContent()).startsWith('Solving'); turn++) {
    const [id, param] = turn % 2 ? ['shell', 'thickness'] : ['roof', 'radius']
    await editor.select(id)
    await expect(editor.param(param)).toBeVisible()
    progressSeen.add(await editor.state.textContent())
    peak = Math.max(peak, await pageBytes(session))
    await page.waitForTimeout(100)
  }
  await expect(editor.state).toHaveText('Solved')
  // A blocked page would have answered only before and after the run, not at several stages of it.
  expect(progressSeen.size).toBeGreaterThan(2)
  // Any page takes this much, so less would mean that nothing was measured.
  expect(peak).toBeGreaterThan(2e7)
  expect(peak).toBeLessThan(1e9)
  expect(Math.abs((await editor.plottedLimitLoad()) / 2.226 - 1)).toBeLessThan(0.01)
  const [run] = await editor.runs()
  expect(run).toMatchObject({ Status: 'converged', Unknowns: '39,366' })
  console.log(`80 × 80 roof: ${run.Steps} steps in ${run.Time}, at most ${Math.round(peak / 1e6)} MB`)
})
