// The matrices that both sides factorise, and the comparison of their solutions.
import { readFileSync } from 'node:fs'
import type { Graph } from '../../src/graph/graph'
import { runOurs } from './harness/equipath'
import type { Usage } from './harness/process'
import { inScratch } from './harness/scratch'
import { relativeDistance } from './harness/statistics'

/** What a direct solver reports. Times are in seconds. */
export interface Factoring {
  readonly analysis: number
  readonly factorization: number
  readonly solve: number
  /** The entries of L with its diagonal: those that elimination fills, and all that are stored. Symmetric only. */
  readonly fill: number
  readonly stored: number
}

/** Solve A x = (1, …, 1), timing so many factorisations after the first. */
export interface Task {
  readonly matrix: string
  readonly solution: string
  readonly rounds: number
}

export type DirectSolver = (task: Task) => Promise<Usage & Factoring>

export const ourSolver: DirectSolver = (task) => runOurs('factorize', task)

/** A task for each side, on the last matrix that the graph factorises. */
export async function tasksOn(graph: Graph, rounds: number): Promise<[ours: Task, theirs: Task]> {
  const matrix = inScratch('matrix.bin')
  await runOurs('write-tangent', { graph, matrix })
  const task = (side: string): Task => ({ matrix, solution: inScratch(`${side}.bin`), rounds })
  return [task('ours'), task('theirs')]
}

export function agreementOf(ours: Task, theirs: Task): string {
  const read = ({ solution }: Task) => new Float64Array(Uint8Array.from(readFileSync(solution)).buffer)
  return `solutions within ${relativeDistance(read(ours), read(theirs)).toExponential(0)}`
}
