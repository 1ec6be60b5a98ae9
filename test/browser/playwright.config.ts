import { defineConfig } from '@playwright/test'
import { findChromium } from './find-chromium'

export default defineConfig({
  testMatch: '*.spec.ts',
  globalSetup: './serve-site.ts',
  outputDir: '../../test-results',
  workers: 1,
  timeout: 180_000,
  expect: { timeout: 30_000 },
  forbidOnly: true,
  reporter: 'list',
  use: {
    baseURL: process.env.SITE_URL,
    viewport: { width: 1280, height: 720 },
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
    launchOptions: { executablePath: findChromium() },
  },
})
