import type { NodeDefinition, SourceName } from './define-node'
import type { Stored } from './formula-params'
import type { GraphNode } from './graph'
import type { Dimension } from './units/dimension'

export interface Resolved {
  /** The values of the parameters that are known before anything runs. */
  readonly params: Readonly<Record<string, unknown>>
  /** Every parameter as written, with plain numbers in place of units and of the named values that are known. */
  readonly plain: Stored
  /** The parameters that wait for a name or a wire, as in a sweep. */
  readonly pending: readonly string[]
  /** What is wrong with each parameter that is at fault. */
  readonly faults: Readonly<Record<string, string>>
  /** The dimension of a value that was given with a unit. */
  readonly dimension?: Dimension
}

/** A node, checked and ready to run. */
export interface Task extends Resolved {
  readonly node: GraphNode
  /** Missing when the node is at fault, and cannot run. */
  readonly definition?: NodeDefinition
  /** The ids of the nodes wired to each input or parameter, in the order of the file. */
  readonly sources: ReadonlyMap<string, readonly string[]>
  /** The named values that its formulas use, and the id of each. They are sources too. */
  readonly named: ReadonlyMap<string, string>
  /** Only for a node that declares `namesSources`. */
  readonly sourceNames?: readonly SourceName[]
  /** The ids of the lists upstream. It is repeated for each combination of their values, unless it is a plot. */
  readonly lists: readonly string[]
  /** With the same signature and the same inputs, a node gives the same output, but for the labels in it. */
  readonly signature: string
}
