// The production site, built afresh and open in Chromium.
import { chromium, type Page } from '@playwright/test'
import { fileURLToPath } from 'node:url'
import { build, preview } from 'vite'
import type { Peer } from './case'
import { execute, succeeds } from './process'
import { inScratch } from './scratch'

/** Unlike the tests, the benchmark installs no browser. */
const locate = async (): Promise<string> => (await execute('which', [process.env.CHROMIUM ?? 'chromium'])).stdout.trim()

export const browser: Peer = { name: 'Chromium', packages: 'chromium', isInstalled: () => succeeds(locate()) }

export async function withPage<Result>(use: (page: Page) => Promise<Result>): Promise<Result> {
  const config = {
    configFile: fileURLToPath(new URL('../../../vite.config.ts', import.meta.url)),
    logLevel: 'warn',
    build: { outDir: inScratch('site') },
    preview: { host: '127.0.0.1', port: 0 },
  } as const
  await build(config)
  const launched = await chromium.launch({ executablePath: await locate() })
  const server = await preview(config)
  try {
    const page = await launched.newPage()
    await page.goto(server.resolvedUrls!.local[0])
    return await use(page)
  } finally {
    await launched.close()
    await server.close()
  }
}
