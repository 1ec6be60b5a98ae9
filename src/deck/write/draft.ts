import type { Vec3 } from '../../mesh/vec3'
import type { DeckMesh } from './deck-mesh'
import type { Evaluator } from './evaluator'
import type { Freedoms } from './freedoms'
import type { Materials } from './materials'
import type { Remarks } from './remarks'
import type { Stage } from './schedule'
import type { StandIn } from './stand-in'

export const hasMotion = ({ stages }: Pick<Draft, 'stages'>): boolean =>
  stages.some(({ motions }) => motions.length > 0)

/** A deck that is being written. */
export interface Draft {
  readonly graph: Evaluator
  readonly remarks: Remarks
  readonly stages: readonly Stage[]
  readonly standIn: StandIn
  readonly mesh: DeckMesh
  readonly freedoms: Freedoms
  readonly materials: Materials
  /** Whether a step follows a path, with large displacements and any yielding. */
  readonly isNonlinear: boolean
  /** By cell: the offset of a beam's centroid, or as z that of a shell's middle. Neighbours with the same `key` have the same section. */
  readonly offsets: Map<number, { readonly key: string; readonly vector: Vec3 }>
  /** The cards that go between the materials and the steps, such as sections. */
  readonly cards: (readonly string[])[]
}
