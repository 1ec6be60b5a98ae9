import { vec3, type Vec3 } from '../../mesh/vec3'
import type { Condition } from '../model/condition'

/** Nodes that belong to no cell. A row has a number and a place. */
export function freePoints(source: string, rows: readonly (readonly number[])[]): Condition {
  const freeNodes = new Map<number, Vec3>()
  for (const [label, ...place] of rows) {
    if (!Number.isInteger(label) || label < 1 || freeNodes.has(label))
      throw new Error(`${label} cannot number this point. Give each a whole number of its own, from 1 up.`)
    freeNodes.set(label, vec3(place))
  }
  return {
    source,
    joint: { source, freeNodes, connect: () => undefined },
    apply(discretization, { tally }) {
      for (const label of freeNodes.keys()) tally.nodes.add(discretization.labelled(label))
    },
  }
}
