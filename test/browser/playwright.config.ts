import { defineConfig } from '@playwright/test'
import { FIREFOX_DOWNLOADS } from './downloads'
import { findChromium, findFirefox } from './find-browsers'

// Without a GPU, painting in software is cheaper than emulating one. WebGL still works.
const chromium = { launchOptions: { executablePath: findChromium(), args: ['--disable-gpu'] } }
// Through WebDriver BiDi. Playwright stays at 1.64, since later ones send a command that Firefox ESR 153 lacks.
const firefox = {
  browserName: 'firefox',
  channel: 'moz-firefox',
  launchOptions: {
    executablePath: findFirefox(),
    downloadsPath: FIREFOX_DOWNLOADS,
    // The panel would take the focus from the page.
    firefoxUserPrefs: { 'browser.download.alwaysOpenPanel': false },
  },
} as const

export default defineConfig({
  testMatch: '*.spec.ts',
  globalSetup: './serve-site.ts',
  outputDir: '../../test-results',
  workers: 2,
  fullyParallel: true,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: 'list',
  use: {
    baseURL: process.env.SITE_URL,
    viewport: { width: 1280, height: 720 },
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
  },
  projects: [
    { name: 'chromium', grepInvert: /@long/, use: chromium },
    { name: 'firefox', grep: /@firefox/, use: firefox },
    { name: 'long-chromium', grep: /@long/, use: chromium },
    {
      name: 'long-firefox',
      testMatch: /(editing|handling|keeping|workflow)\.spec/,
      grepInvert: /@firefox|@long/,
      use: firefox,
    },
  ],
})
