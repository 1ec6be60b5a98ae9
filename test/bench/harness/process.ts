// Every program, ours or a peer's, is started and measured here, so that all are treated alike.
import { execFile } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { promisify } from 'node:util'
import { inScratch, scratch } from './scratch'

export interface Usage {
  /** By the clock, from the start of the process to its end. */
  readonly seconds: number
  /** The processor's time, which other work on the machine hardly changes. */
  readonly processor: number
  /** The peak resident set, in bytes. */
  readonly memory: number
}

/** CHOLMOD asks OpenMP for four threads whatever OMP_NUM_THREADS says, so it needs the limit too. */
const ONE_THREAD = { EQUIPATH_THREADS: '1', OMP_NUM_THREADS: '1', OMP_THREAD_LIMIT: '1', OPENBLAS_NUM_THREADS: '1' }

export const execute = (program: string, args: readonly string[], env: NodeJS.ProcessEnv = {}) =>
  promisify(execFile)(program, args, { cwd: scratch, env: { ...process.env, ...env }, maxBuffer: Infinity })

export const succeeds = (work: Promise<unknown>): Promise<boolean> =>
  work.then(
    () => true,
    () => false,
  )

export const isOnPath = (program: string): Promise<boolean> => succeeds(execute('which', [program]))

export async function missingTools(): Promise<string[]> {
  const missing: string[] = []
  if (!(await isOnPath('time'))) missing.push('GNU time')
  if (!(await isOnPath('taskset'))) missing.push('taskset')
  return missing
}

/** Runs a program on one core. Left two, Node would compile and collect garbage on the second. */
export async function measureProcess(program: string, args: readonly string[]): Promise<Usage & { output: string }> {
  const usage = inScratch('usage.txt')
  const pinned = ['taskset', '--cpu-list', lastCore(), program, ...args]
  // Node would read any extra certificates first, which takes twice as long as its own start.
  const env = { ...ONE_THREAD, ...blasKernels(), NODE_EXTRA_CA_CERTS: undefined }
  const start = performance.now()
  const { stdout } = await execute('time', ['--format=%M %U %S', `--output=${usage}`, ...pinned], env)
  const seconds = (performance.now() - start) / 1000
  const [kilobytes, user, system] = readFileSync(usage, 'utf8').split(' ').map(Number)
  return { seconds, processor: user + system, memory: 1024 * kilobytes, output: stdout }
}

/** For a program that prints its findings as JSON. */
export async function measureReporting<Report>(program: string, args: readonly string[]): Promise<Usage & Report> {
  const { output, ...usage } = await measureProcess(program, args)
  return { ...usage, ...JSON.parse(output) }
}

const lastCore = (): string => /^Cpus_allowed_list:.*\b(\d+)$/m.exec(readFileSync('/proc/self/status', 'utf8'))![1]

/** OpenBLAS falls back on narrower kernels when a processor is newer than it is. */
function blasKernels(): NodeJS.ProcessEnv {
  const wide = /\bavx512vl\b/.test(readFileSync('/proc/cpuinfo', 'utf8'))
  return wide ? { OPENBLAS_CORETYPE: process.env.OPENBLAS_CORETYPE ?? 'SkylakeX' } : {}
}
