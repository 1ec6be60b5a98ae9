import type { Symbols } from '../../graph/preview'
import type { Primitives } from '../../preview/picking/features'
import type { Cut } from './cut'
import type { Pixel } from './screen'
import type { Shape } from './shape'

export interface Dots {
  readonly points: readonly number[]
  readonly colour: string
  /** In pixels. */
  readonly size: number
  readonly joined?: boolean
}

/** Nodes, edges and faces that are lit up. The numbers are those of the shape's points. */
export interface Highlight extends Primitives {
  readonly colour: string
}

/** Words beside a point of the model. */
export interface Label {
  readonly text: string
  readonly point: readonly number[]
  /** Whether a ring marks the point. */
  readonly ringed?: boolean
}

/** What the pointer and the keys do in the view, besides moving the camera. */
export interface Tool {
  hover(at: Pixel | undefined): void
  /** Returns whether it had a use for the key. */
  press(event: KeyboardEvent): boolean
  click?(at: Pixel, adding: boolean): void
  /** If there is one, dragging draws a box, and the right button turns the model. */
  box?(from: Pixel, to: Pixel, adding: boolean): void
}

/** All that the view shows at one moment. Dots, labels and symbols are in the model's coordinates; the rest in the shape's. */
export interface Picture {
  readonly shape: Shape
  /** Where the shape's points have moved to. */
  readonly displaced?: Float64Array
  /** Further points that the camera must keep in view, besides the undeformed shape. */
  readonly reach?: readonly Float64Array[]
  /** At each point, from 0 to 1. From 2 to 3 they are on the second colour bar. */
  readonly shades?: Float64Array
  readonly edges: boolean
  readonly streamlines?: readonly number[]
  /** Through the shape as it is displaced. */
  readonly cut?: Cut
  readonly dots?: readonly Dots[]
  readonly highlight?: Highlight
  readonly labels?: readonly Label[]
  readonly symbols?: readonly (Symbols & { readonly colour: string; readonly faint: boolean })[]
  /** Whether to look at it along z. */
  readonly plan: boolean
}
