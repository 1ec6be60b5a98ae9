/** How far one figure of a run moved in a second solve. */
export interface Shift {
  /** Such as "limit point 1" or "final w". */
  readonly quantity: string
  /** Null if that solve has no such point or mode. */
  readonly first: number | null
  readonly second: number | null
  /**
   * Relative to the first value. If both values are `negligible`, relative to the size that they were compared with.
   */
  readonly change: number | null
  readonly verdict: 'holds' | 'negligible' | 'moved' | 'singular' | 'unmatched'
  /** Of a singular probe: what it lies on, such as "a point load". */
  readonly cause?: string
}

/** The comparison of one run with a second solve. */
export interface Check {
  /** The id of the analysis, and the run's index in the result. */
  readonly node: string
  readonly run: number
  /** What the second solve changed. */
  readonly varied: 'solver' | 'step' | 'mesh'
  /** Such as "with Newton". */
  readonly how: string
  /** `skipped` means that there is nothing to vary, and `failed` that the second solve gave no answer. */
  readonly status: 'holds' | 'differs' | 'failed' | 'skipped'
  /** Why it failed or was skipped. */
  readonly reason?: string
  readonly shifts: readonly Shift[]
}

/** The checks of a result against other solvers and finer meshes. */
export interface Verification {
  /** It `holds` only if every run converged, was solved again, and moved by no more than `tolerance`. */
  readonly status: 'holds' | 'doubtful' | 'stopped'
  readonly tolerance: number
  readonly checks: readonly Check[]
}
