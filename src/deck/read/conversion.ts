import type { PlacedElement } from '../../mesh/import/abaqus-scope'
import type { Transforms } from './axes'
import type { Findings } from './findings'
import type { GraphBuilder } from './graph-builder'
import type { Groups } from './groups'
import type { ParsedDeck } from './parsed-deck'
import type { Structure } from './structure'

/** What the parts of the reader share. */
export interface Conversion {
  readonly deck: ParsedDeck
  readonly findings: Findings
  readonly structure: Structure
  readonly transforms: Transforms
  /** The shells whose cells face the other way than in the deck. */
  readonly turned: ReadonlySet<PlacedElement>
  readonly groups: Groups
  readonly graph: GraphBuilder
}
