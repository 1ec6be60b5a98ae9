import type { Expansion, Problem, State } from './problem'

export function expansionOf(problem: Problem, at: State, order: number): Expansion {
  if (problem.expand) return problem.expand(at, order)
  throw new Error(
    'This needs a power series, and a material of the model has none. Follow its path with solver.newton or solver.modified-newton.',
  )
}
