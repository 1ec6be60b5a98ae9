// Our direct solver on a matrix from a file. It takes the same steps as the drivers in ../peers.
import { writeFileSync } from 'node:fs'
import { createDirectSolver } from '../../../src/linalg/direct-solver'
import { analyse } from '../../../src/linalg/multifrontal/analyse'
import { medianSeconds, secondsOf } from '../harness/statistics'
import type { Factoring, Task } from '../tangents'
import { printReport, readInput } from './exchange'
import { filledEntries, storedEntries } from './fill'
import { readMatrix } from './matrix-file'

const SOLVES = 9

const task = readInput<Task>()
const matrix = readMatrix(task.matrix)
const structure = measureAnalysis()

// The solver analyses the pattern and claims its memory in the first factorisation, which is not timed.
const solver = createDirectSolver()
let factors = solver.factorize(matrix)
const factorization = medianSeconds(task.rounds, () => {
  factors.release()
  factors = solver.factorize(matrix)
})

const x = new Float64Array(matrix.pattern.size)
const solve = medianSeconds(SOLVES, () => factors.solve(x.fill(1)))
writeFileSync(task.solution, x)
printReport<Factoring>({ ...structure, factorization, solve })

function measureAnalysis(): Pick<Factoring, 'analysis' | 'fill' | 'stored'> {
  let found!: ReturnType<typeof analyse>
  const analysis = secondsOf(() => (found = analyse(matrix.pattern)))
  return { analysis, fill: filledEntries(matrix.pattern, found), stored: storedEntries(found) }
}
