// Compiles the kernels, and the program of the substructures' threads. Each is wrapped in a module,
// so that they load with no fetch and no file access.
import { mkdirSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import asc from 'assemblyscript/asc'
import { build } from 'vite'

const baseDir = fileURLToPath(new URL('.', import.meta.url))
const output = new URL('../build/', import.meta.url)
const flags = '-O3 --enable simd --runtime stub --noAssert --importMemory --use abort= --outFile kernels.wasm'

const { error } = await asc.main(['index.ts', '--baseDir', baseDir, ...flags.split(' ')], {
  stderr: process.stderr,
  writeFile(_name, binary) {
    mkdirSync(output, { recursive: true })
    writeFileSync(new URL('kernels.ts', output), `export const base64 = '${Buffer.from(binary).toString('base64')}'\n`)
  },
})
if (error) process.exit(1)

const entry = fileURLToPath(new URL('../substructures/thread.ts', import.meta.url))
const [bundle] = await build({
  configFile: false,
  logLevel: 'warn',
  build: { write: false, lib: { entry, formats: ['iife'], name: 'thread' } },
})
writeFileSync(new URL('thread.ts', output), `export const script: string = ${JSON.stringify(bundle.output[0].code)}\n`)
