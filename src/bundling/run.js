// Runs a TypeScript file of this project: node src/bundling/run.js FILE [ARGUMENT]...
import { resolve } from 'node:path'
import { runnerImport } from 'vite'

const [file] = process.argv.splice(2, 1)
// Node cannot load comlink's adapter, which is named without its ending.
const alias = { 'comlink/dist/esm/node-adapter': 'comlink/dist/esm/node-adapter.mjs' }
await runnerImport(resolve(file), { configFile: false, logLevel: 'warn', resolve: { alias } })
