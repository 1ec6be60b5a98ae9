/** A fault in a model, with the id of the graph node that is its cause. */
export class ModelError extends Error {
  constructor(
    message: string,
    readonly source: string,
  ) {
    super(message)
  }
}

/** Runs `action`, and lays any error that has no source yet on `source`. `place` is then put before its text. */
export function blame<Result>(source: string, action: () => Result, place: string = ''): Result {
  try {
    return action()
  } catch (error) {
    throw error instanceof Error && !(error instanceof ModelError)
      ? new ModelError(place + error.message, source)
      : error
  }
}

/** Something that the user should know, though the model can be solved. */
export interface Diagnostic {
  readonly level: 'warning' | 'note'
  readonly text: string
  readonly source: string
}
