// Compiles the kernels and wraps them in a module, so that they load with no fetch and no file access.
import { mkdirSync, writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import asc from 'assemblyscript/asc'

const baseDir = fileURLToPath(new URL('.', import.meta.url))
const output = new URL('../build/', import.meta.url)
const flags = '-O3 --runtime stub --noAssert --importMemory --use abort= --outFile kernels.wasm'
/** A warning about functions that return vectors. Only other kernels call those. */
const VECTOR_EXPORT = '112'

/**
 * One character for each byte, which compresses a quarter better than base 64. The shift makes the commonest bytes
 * printable. ../multifrontal/kernels.ts undoes it.
 */
const encode = (binary) => Buffer.from(binary.map((byte) => byte + 40)).toString('latin1')

const numeric = `index.ts --enable simd --disableWarning ${VECTOR_EXPORT}`
const modules = {
  plain: numeric,
  relaxed: `${numeric} --enable relaxed-simd`,
  // Inlining less keeps it small, and lets the engine optimise the inner functions while an outer one is running.
  symbolic: 'symbolic/analyse.ts --shrinkLevel 2 --use __alloc=symbolic/stack/allocate',
}
let kernels = ''
for (const [name, options] of Object.entries(modules)) {
  const { error } = await asc.main([...`${options} ${flags}`.split(' '), '--baseDir', baseDir], {
    stderr: process.stderr,
    writeFile: (_name, binary) => (kernels += `export const ${name} = ${JSON.stringify(encode(binary))}\n`),
  })
  if (error) process.exit(1)
}
mkdirSync(output, { recursive: true })
writeFileSync(new URL('kernels.ts', output), kernels)
