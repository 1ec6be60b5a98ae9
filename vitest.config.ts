import { defineConfig } from 'vitest/config'

/**
 * These replace globals or modules, or start threads, so each file gets a process of its own. The other files share
 * their processes, load the source once and run on code that is already compiled.
 */
const ISOLATED = 'test/{browser,linalg,runtime,threads}/**/*.test.ts'
const COMMAND = 'test/cli/**/*.test.ts'
const BUILD_COMMAND = 'test/cli/build-command.ts'
const LONG = 'test/**/*.long.test.ts'

export default defineConfig({
  test: {
    testTimeout: 120_000,
    maxWorkers: 2,
    isolate: false,
    projects: [
      { extends: true, test: { name: 'shared', include: ['test/**/*.test.ts'], exclude: [ISOLATED, COMMAND, LONG] } },
      {
        extends: true,
        test: { name: 'command', include: [COMMAND], exclude: [LONG], globalSetup: BUILD_COMMAND },
      },
      { extends: true, test: { name: 'isolated', include: [ISOLATED], exclude: [LONG], isolate: true } },
      { extends: true, test: { name: 'long', include: [LONG], testTimeout: 600_000, globalSetup: BUILD_COMMAND } },
    ],
  },
})
