import type { Problem, State } from '../../solve/problem'
import type { Values } from '../assembly/term'
import type { Reader, StateView } from '../output/reader'
import type { Diagnostic } from './model-error'

/** What an analysis needs of a model, whether that is made of elements on a mesh or not. */
export interface Solvable {
  /** The order of the time derivative in its equation of motion. It is 0 if it has none, as typed equations do not. */
  readonly timeOrder: 0 | 1 | 2
  /** `changeOf` gives the change of a view's values over an increment, and may write it over `spare`. */
  readonly problem: Problem & { changeOf(increment: State, withLoad?: boolean, spare?: Values): Values }
  readonly unknowns: number
  /** The probes that it brings itself. */
  readonly readers: ReadonlyMap<string, Reader>
  /** Refuses a model that λ does not move, or whose supports cannot carry a load. */
  requireLoad(orConstant: boolean): void
  requireSupports?(): void
  /** `linearized` says that the state solves the problem linearised about rest. */
  viewOf(at: State, linearized?: boolean, history?: Float64Array): StateView
  /** For warnings that depend on the path so far: makes a function to call on each state of a path in turn. */
  watch?(): ((at: State) => Diagnostic | undefined) | undefined
  /** Warnings about a state at which the model's theory no longer holds. */
  diagnose(at: State, history?: Float64Array): Diagnostic[]
  /** Warnings that matter only where a path ends, since every path starts that way. */
  diagnoseEnd?(at: State): Diagnostic[]
}
