import type { Discretization } from './discretization'
import type { Loading } from './loading'

/** A support or a load, before it meets a model. */
export interface Condition {
  /** The id of the graph node, for messages. */
  readonly source: string
  /** Its selection, if it has one. */
  readonly where?: string
  /** Whether it is applied before the others, which may then give way to it. */
  readonly prevails?: boolean
  apply(discretization: Discretization, loading: Loading): void
}
