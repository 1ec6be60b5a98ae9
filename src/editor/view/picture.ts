import type { Preview, Symbols } from '../../graph/preview'
import type { Shape } from './shape'

export interface Dots {
  readonly points: readonly number[]
  readonly colour: string
  /** In pixels. */
  readonly size: number
  readonly joined?: boolean
}

/** All that the view shows at one moment. Dots, labels and symbols are in the model's coordinates; the rest in the shape's. */
export interface Picture {
  readonly shape: Shape
  /** Where the shape's points have moved to. */
  readonly displaced?: Float64Array
  /** Further points that the camera must keep in view, besides the undeformed shape. */
  readonly reach?: Float64Array
  /** At each point, from 0 to 1. */
  readonly shades?: Float64Array
  readonly edges: boolean
  readonly streamlines?: readonly number[]
  /** What lies beyond this fraction of the shape's extent is cut away. */
  readonly cut?: { readonly axis: number; readonly fraction: number }
  readonly dots?: readonly Dots[]
  readonly labels?: Preview['labels']
  readonly symbols?: readonly (Symbols & { readonly colour: string; readonly faint: boolean })[]
  /** Whether to look at it along z. */
  readonly plan: boolean
}
