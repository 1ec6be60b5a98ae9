import type { Joint } from '../joints/joint'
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
  /** Given if it changes how the elements hang together. */
  readonly joint?: Joint
  apply(discretization: Discretization, loading: Loading): void
}

export const jointCondition = (joint: Joint, where: string): Condition => ({
  source: joint.source,
  where,
  joint,
  apply(discretization, loading) {
    for (const node of discretization.nodes(where)) loading.tally.nodes.add(node)
  },
})

export const jointsOf = (conditions: readonly Condition[]): Joint[] => conditions.flatMap(({ joint }) => joint ?? [])
