import { expect } from '@playwright/test'
import { answerGraph, ANSWERS, faultsOf } from '../cases/answers'
import { test } from './editor-page'

const STATES = { complete: 'Solved', 'not-converged': 'Not converged', invalid: 'Errors in the graph' }

test(
  'the cases between the benchmarks give their right answers in the page',
  { tag: '@long' },
  async ({ editor, page }) => {
    test.setTimeout(300_000)
    // The page rounds what it shows, so the numbers are read as they arrive from its worker.
    await page.addInitScript(() => {
      const listen = MessagePort.prototype.addEventListener
      function keepResult({ data }) {
        const update = data?.argumentList?.[0]?.value
        if (update?.isLast) globalThis.lastResult = update.snapshot.result
      }
      MessagePort.prototype.addEventListener = function (...args) {
        listen.call(this, 'message', keepResult)
        listen.apply(this, args)
      }
    })
    await page.reload()
    for (const [name, { outcome = 'complete', message }] of Object.entries(ANSWERS)) {
      await editor.load({ ...answerGraph(name), title: name })
      await expect(page.getByLabel('Title of the graph')).toHaveValue(name)
      await expect(page.getByRole('button', { name: 'Run', exact: true })).toBeVisible({ timeout: 60_000 })
      await page.evaluate(() => (globalThis.lastResult = undefined))
      await editor.press('Run')
      const result = await (
        await page.waitForFunction(() => globalThis.lastResult, undefined, { timeout: 60_000 })
      ).jsonValue()
      expect(faultsOf(name, result), name).toEqual([])
      await expect(editor.state, name).toHaveText(STATES[outcome])
      if (message) await expect(editor.node(message[0]), name).toContainText(message[1])
    }
  },
)
