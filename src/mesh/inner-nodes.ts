import { byShape, SPANS } from './barycentric'
import { TETRAHEDRON, WEDGE } from './shapes'

/**
 * The weights of the corners and of the mid-edge nodes at the centre of an edge, a triangle, a quadrilateral and a
 * hexahedron, by their count of corners: the quadratic and serendipity shape functions there.
 */
const WEIGHTS: Readonly<Record<number, readonly number[]>> = {
  2: [1 / 2],
  3: [-1 / 9, 4 / 9],
  4: [-1 / 4, 1 / 2],
  8: [-1 / 4, 1 / 4],
}
const TETRAHEDRON_WEIGHTS = [-1 / 8, 1 / 4]
/** The middle layer of a wedge has the nodes of its upright edges. */
const wedgeWeight = (k: number): number => (k >= 7 && k < 14 ? 1 / 3 : k % 7 < 3 ? -2 / 9 : 2 / 9)

/** How node k of a shape follows from the corners and mid-edge nodes around it. */
interface InnerNode {
  readonly k: number
  readonly around: readonly { readonly from: number; readonly weight: number }[]
}

/** Edges come before the faces that need them. */
export const INNER_NODES = byShape((shape): readonly InnerNode[] => {
  const spans = SPANS[shape.name]
  const inner = [...spans.keys()].filter((k) => spans[k].length > 1).sort((a, b) => spans[a].length - spans[b].length)
  return inner.map((k) => {
    const isInWedge = shape === WEDGE && k === shape.centre
    const weights = shape === TETRAHEDRON && k === shape.centre ? TETRAHEDRON_WEIGHTS : WEIGHTS[spans[k].length]
    const around = [...spans.keys()]
      .filter((from) => from !== k && spans[from].length <= 2 && spans[from].every((c) => spans[k].includes(c)))
      .map((from) => ({ from, weight: isInWedge ? wedgeWeight(from) : weights[spans[from].length - 1] }))
    return { k, around }
  })
})
