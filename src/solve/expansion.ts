import type { Expansion, Problem, State } from './problem'

/** For what checks its own residual, and so needs no exact series. */
export const frozenExpansionOf = (problem: Problem, at: State, order: number): Expansion =>
  problem.expandFrozen?.(at, order) ?? expansionOf(problem, at, order)

export function expansionOf(problem: Problem, at: State, order: number): Expansion {
  if (problem.expand) return problem.expand(at, order)
  throw new Error(
    `This needs a power series, and ${problem.seriesless ?? 'a material that yields has none'}. Follow its path with solver.newton or solver.modified-newton.`,
  )
}
