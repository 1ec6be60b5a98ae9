export interface CellEnd {
  readonly node: number
  readonly cell: number
}

/** What a joint asked for, on the model's mesh. */
export interface JointSite {
  readonly joint: { readonly source: string }
  /** The node at its point. Negative if it has none. */
  readonly node: number
  readonly ends: readonly CellEnd[]
}
