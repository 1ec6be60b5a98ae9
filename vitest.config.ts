import { defineConfig } from 'vitest/config'

/** These change nothing global. Sharing a process, they load the source once and run on code that is already compiled. */
const NUMERICS = 'test/{autodiff,cases,examples,fem,formula,mesh,solve,validate,validation,verify}/**/*.test.ts'
const COMMAND = 'test/cli/**/*.test.ts'
const LONG = 'test/**/*.long.test.ts'

export default defineConfig({
  test: {
    testTimeout: 120_000,
    maxWorkers: 2,
    projects: [
      { extends: true, test: { name: 'numerics', include: [NUMERICS], exclude: [LONG], isolate: false } },
      {
        extends: true,
        test: { name: 'command', include: [COMMAND], exclude: [LONG], globalSetup: 'test/cli/build-command.ts' },
      },
      { extends: true, test: { name: 'other', include: ['test/**/*.test.ts'], exclude: [NUMERICS, COMMAND, LONG] } },
      { extends: true, test: { name: 'long', include: [LONG], isolate: false, testTimeout: 600_000 } },
    ],
  },
})
