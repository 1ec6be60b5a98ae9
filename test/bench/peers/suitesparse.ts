import { fileURLToPath } from 'node:url'
import type { Peer } from '../harness/case'
import { execute, measureReporting, succeeds } from '../harness/process'
import { cached, inScratch } from '../harness/scratch'
import type { DirectSolver } from '../tangents'

/** Naming OpenBLAS puts it ahead of whichever BLAS the system prefers. */
const compile = cached(async (library) => {
  const source = fileURLToPath(new URL(`${library}.c`, import.meta.url))
  await execute('gcc', ['-O2', source, '-o', library, '-Wl,--no-as-needed', '-lopenblas', `-l${library}`])
  return inScratch(library)
})

const driverOf = (library: string): Peer & { solve: DirectSolver } => ({
  name: library.toUpperCase(),
  packages: 'libsuitesparse-dev, libopenblas-dev, gcc',
  isInstalled: () => succeeds(compile(library)),
  solve: async ({ matrix, solution, rounds }) =>
    measureReporting(await compile(library), [matrix, solution, String(rounds)]),
})

export const cholmod = driverOf('cholmod')
export const umfpack = driverOf('umfpack')
