/** Plain data. `program.ts` knows the kinds. */
export interface Errand {
  readonly kind: string
}

/** What a helper is sent. With no errand it only answers. */
export interface Message<Work extends Errand = Errand> {
  /** Counts the threads that are done, and those that failed. */
  readonly signal: Int32Array
  readonly errand?: Work
}
