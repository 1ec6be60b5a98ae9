// Runs a TypeScript file of this project: node src/bundling/run.js FILE [ARGUMENT]...
import { resolve } from 'node:path'
import { runnerImport } from 'vite'

const [file] = process.argv.splice(2, 1)
await runnerImport(resolve(file), { configFile: false, logLevel: 'warn' })
