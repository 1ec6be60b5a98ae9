/** Plain data. `program.ts` knows the kinds. */
export interface Job {
  readonly kind: string
}

/** What a helper is sent. With no job it only answers. */
export interface Message<Work extends Job = Job> {
  /** Counts the threads that are done, and those that failed. */
  readonly signal: Int32Array
  readonly job?: Work
}
