// Runs a graph, and writes the last matrix that its ANM factorises.
import type { Strategy } from '../../../src/analysis/strategy'
import type { Graph } from '../../../src/graph/graph'
import { direct, type LinearMethod } from '../../../src/solve/linear/method'
import { printReport, readInput } from './exchange'
import { writeMatrix } from './matrix-file'
import { convergedRuns, tapping } from './runs'

const { graph, matrix: path } = readInput<{ graph: Graph; matrix: string }>()

const linear: LinearMethod = () => {
  const solver = direct()
  return {
    factorize(matrix) {
      writeMatrix(path, matrix)
      return solver.factorize(matrix)
    },
  }
}

await convergedRuns(
  graph,
  tapping<Strategy[]>('solver.anm', ([strategy]) => [{ ...strategy, linear }]),
)
printReport({})
