// The rate of one function of the module that ../cases/kernel.ts compiles.
import { readFileSync } from 'node:fs'
import { medianSeconds } from '../harness/statistics'
import { printReport, readInput } from './exchange'

export interface Call {
  readonly name: string
  readonly args: readonly number[]
}

/** Enough that the engine's optimising compiler has taken over long before the median. */
const CALLS = 300
const PAGES = 1024

const { module, name, args } = readInput<Call & { module: string }>()
const memory = new WebAssembly.Memory({ initial: PAGES })
// Pages that were never written all map to one page of zeros, which would always be in the cache.
new Float64Array(memory.buffer).fill(1e-3)
const { instance } = await WebAssembly.instantiate(readFileSync(module), { env: { memory } })
const call = () => (instance.exports[name] as (...args: number[]) => number)(...args)

printReport({ rate: call() / medianSeconds(CALLS, call) })
