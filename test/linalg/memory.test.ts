import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { afterEach, expect, it, vi } from 'vitest'
import { createDirectSolver } from '../../src/linalg/direct-solver'
import { analyseOrRecall } from '../../src/linalg/multifrontal/recent-analyses'
import { patternOf, zeroMatrix } from '../../src/linalg/sparse'
import { freeSprings, randomVector } from './matrices'

afterEach(() => vi.unstubAllGlobals())

/** A matrix whose analysis is known, so that every new memory is for factors. */
function analysedMatrix() {
  const matrix = freeSprings(40, 40)
  analyseOrRecall(matrix.pattern)
  return matrix
}

/** Keeps a weak reference to every WebAssembly memory made from now on. */
function watchMemories() {
  const memories: WeakRef<WebAssembly.Memory>[] = []
  class Memory extends WebAssembly.Memory {
    constructor(descriptor: WebAssembly.MemoryDescriptor) {
      super(descriptor)
      memories.push(new WeakRef(this))
    }
  }
  vi.stubGlobal('WebAssembly', Object.create(WebAssembly, { Memory: { value: Memory } }))
  return memories
}

it('needs no more memory for a hundred factorisations in turn than for one', () => {
  const matrix = analysedMatrix()
  const memories = watchMemories()
  const sizes = () => memories.map((memory) => memory.deref()!.buffer.byteLength)
  const solver = createDirectSolver()
  solver.factorize(matrix).release()
  const [first] = sizes()
  for (let turn = 0; turn < 100; turn++) solver.factorize(matrix).release()
  expect(sizes()).toEqual([first])
})

it('keeps nothing of a hundred solvers that were dropped with their factors', async () => {
  const matrix = analysedMatrix()
  const memories = watchMemories()
  for (let run = 0; run < 100; run++) createDirectSolver().factorize(matrix)
  expect(memories).toHaveLength(100)

  setFlagsFromString('--expose-gc')
  await vi.waitFor(() => {
    runInNewContext('gc')()
    // The engine's compiled code may still point at the latest.
    expect(memories.filter((memory) => memory.deref()).length).toBeLessThan(3)
  }, 30_000)
})

it('refuses factors that cannot fit, before allocating them, and says what they need', () => {
  // Nodes joined at random have no small separator, so that much of the factor is full.
  const [nodes, unknownsPerNode] = [10_000, 8]
  const ends = [...randomVector(8 * nodes)].map((random) => Math.floor(Math.abs(random) * nodes))
  const unknowns = ends.flatMap((node) => Array.from({ length: unknownsPerNode }, (_, k) => node * unknownsPerNode + k))
  const pattern = patternOf(nodes * unknownsPerNode, [
    { width: 2 * unknownsPerNode, unknowns: Int32Array.from(unknowns) },
  ])
  const memories = watchMemories()
  expect(() => createDirectSolver().factorize(zeroMatrix(pattern, true))).toThrow(
    /need \d+\.\d+ GB of memory, but WebAssembly can address 4.00 GB. Use a coarser mesh/,
  )
  // Only the analysis has taken memory.
  for (const memory of memories) expect(memory.deref()!.buffer.byteLength).toBeLessThan(2 ** 29)
})
