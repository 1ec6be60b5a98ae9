import type { NodeContext } from './define-node'
import type { NodeName } from './result'

/** A label that records which of its parts name nodes, so that a node can be relabelled without running it again. */
export interface Labelled {
  readonly label: string
  readonly names?: readonly NodeName[]
}

/** The node's label, or `unlabelled` if the user gave it none. */
export function labelOf({ id, label }: Pick<NodeContext, 'id' | 'label'>, unlabelled: string): Labelled {
  const text = label ?? unlabelled
  return { label: text, names: [{ node: id, text, unlabelled }] }
}

/** Such as "Newton, MMPE". */
export function joinLabels(first: Labelled, between: string, second?: Labelled): Labelled {
  if (!second) return first
  return { label: first.label + between + second.label, names: [...(first.names ?? []), ...(second.names ?? [])] }
}
