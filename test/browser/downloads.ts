import { expect, type Locator } from '@playwright/test'
import { mkdtempSync, readdirSync, renameSync, statSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** Where Firefox saves files, one folder for each worker. */
export const FIREFOX_DOWNLOADS = join(tmpdir(), `equipath-downloads-${process.pid}`)

/** Clicks a button that saves a file, and waits for that file. */
export async function saveBy(button: Locator) {
  const page = button.page()
  if (page.context().browser().browserType().name() === 'chromium') {
    const [download] = await Promise.all([page.waitForEvent('download'), button.click()])
    return { path: await download.path(), name: download.suggestedFilename() }
  }
  // Playwright does not hear of Firefox's downloads from a link, so the folder is watched.
  await button.click()
  const isWhole = (name) =>
    !name.endsWith('.part') && statSync(join(FIREFOX_DOWNLOADS, name), { throwIfNoEntry: false })?.size
  const names = () => readdirSync(FIREFOX_DOWNLOADS)
  await expect.poll(() => names().length === 1 && names().every(isWhole), { intervals: [30] }).toBe(true)
  const [name] = names()
  const path = join(mkdtempSync(join(tmpdir(), 'equipath-')), name)
  renameSync(join(FIREFOX_DOWNLOADS, name), path)
  return { path, name }
}
