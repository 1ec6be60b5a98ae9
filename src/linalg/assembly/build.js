// Compiles the kernels and wraps them in a module, so that they load with no fetch and no file access.
import { mkdirSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import asc from 'assemblyscript/asc'

const baseDir = fileURLToPath(new URL('.', import.meta.url))
const output = new URL('../build/', import.meta.url)
const flags = '-O3 --enable simd --runtime stub --noAssert --importMemory --use abort= --outFile kernels.wasm'
/** A warning about functions that return vectors. Only other kernels call those. */
const VECTOR_EXPORT = '112'

const variants = { plain: [], relaxed: ['--enable', 'relaxed-simd'] }
let kernels = ''
for (const [name, features] of Object.entries(variants)) {
  const { error } = await asc.main(
    ['index.ts', '--disableWarning', VECTOR_EXPORT, '--baseDir', baseDir, ...flags.split(' '), ...features],
    {
      stderr: process.stderr,
      writeFile: (_name, binary) => (kernels += `export const ${name} = '${Buffer.from(binary).toString('base64')}'\n`),
    },
  )
  if (error) process.exit(1)
}
mkdirSync(output, { recursive: true })
writeFileSync(new URL('kernels.ts', output), kernels)
