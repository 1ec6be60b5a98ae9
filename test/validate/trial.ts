import { builtinNodes } from '../../nodes'
import type { Graph } from '../../src/graph/graph'
import type { Result, Run } from '../../src/graph/result'
import { runGraph } from '../../src/runtime/run-graph'
import type { Draw } from './draw'
import { idsGiving, toGraph, type Sketch } from './sketch'
import { ANM, NEWTON, pathOf, type Family, type Specimen } from './specimen'

export interface Check {
  readonly name: string
  /** How many cases each family gets in a round. */
  readonly weight: number
  /** Whether it needs another program, which keeps it out of the quick tests. */
  readonly isOutside?: boolean
  suits(family: Family): boolean
  /** Throws a `Failure` or `NotApplicable`. It may return a remark on how the case passed, which is counted. */
  run(specimen: Specimen, trial: Trial): Promise<string | undefined>
}

/** `symptom` has no numbers, so that failures can be counted by it and shrinking can keep to it. */
export class Failure extends Error {
  constructor(
    readonly symptom: string,
    readonly detail: string,
  ) {
    super(`${symptom}: ${detail}`)
  }
}

export class NotApplicable extends Error {}

/** One case of a check. It keeps the graphs that were run, to be written out if the case fails. */
export class Trial {
  readonly graphs = new Map<string, Graph>()
  private readonly results = new Map<string, Result>()

  /** `serial` counts the earlier cases of the same check and family, and `traits` are those of the family. */
  constructor(
    readonly draw: Draw,
    readonly serial: number,
    readonly traits: Family['traits'],
  ) {}

  run(name: string, sketch: Sketch, rewrite = (graph: Graph): Graph => graph): Promise<Result> {
    const graph = rewrite(toGraph(sketch))
    this.graphs.set(name, graph)
    return this.result(graph)
  }

  private async result(graph: Graph): Promise<Result> {
    const text = JSON.stringify(graph)
    const result = this.results.get(text) ?? (await runGraph(text, builtinNodes))
    this.results.set(text, result)
    return result
  }

  /** The last run of a graph that must converge. Under load control it may also end on a limit point. */
  async solve(name: string, sketch: Sketch, rewrite?: (graph: Graph) => Graph): Promise<Run> {
    const { outcome, runs, messages } = await this.run(name, sketch, rewrite)
    const isAtLimit = sketch.path?.params.control === 'load' && runs.at(-1)?.events.at(-1)?.kind === 'limit'
    if (outcome === 'complete' || (outcome === 'not-converged' && isAtLimit)) return runs.at(-1)!
    const reason = runs.find((run) => run.reason)?.reason ?? messages.find(({ level }) => level === 'error')?.text
    throw new Failure(
      outcome === 'invalid' ? 'a sound model is refused' : 'a run fails',
      `${name}: ${reason ?? outcome}`,
    )
  }

  /**
   * Halves the target while the element warns that its theory no longer holds. A second solver must draw the
   * warning too, so that one solver that strays cannot excuse itself.
   */
  async withinTheory(specimen: Specimen, solver: Sketch = ANM): Promise<Specimen> {
    const second = solver.solver.type === 'solver.anm' ? NEWTON : ANM
    const parts = idsGiving(specimen.nodes, 'part')
    const isWarned = async (sketch: Sketch): Promise<boolean> =>
      (await this.result(toGraph(sketch))).messages.some(
        ({ node, level }) => level === 'warning' && parts.includes(node!),
      )
    for (const share of [1, 0.5, 0.25, 0.125]) {
      const tried = { ...specimen, goal: { ...specimen.goal, target: share * specimen.goal.target } }
      if (!(await isWarned(pathOf(tried, solver))) || !(await isWarned(pathOf(tried, second)))) return tried
    }
    throw new NotApplicable('beyond the element’s theory at an eighth of the target')
  }
}
