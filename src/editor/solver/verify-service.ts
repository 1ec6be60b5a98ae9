import { compileGraph } from '../../graph/compile'
import type { Graph } from '../../graph/graph'
import type { Result } from '../../graph/result'
import { runNames } from '../../plot/format'
import { Executor } from '../../runtime/executor'
import type { Snapshot } from '../../runtime/snapshot'
import { verify } from '../../verify/verify'
import { workerThreads } from '../../threads/browser'
import { catalogue, definitions } from '../model/library'

/** What a verification adds to a result, and the names of the runs that it speaks of. */
export type SecondOpinion = Pick<Result, 'messages' | 'verification'> & { readonly names: readonly string[] }

/** What the page may ask of the worker that verifies. */
export class VerifyService {
  constructor(private readonly nodesLoaded: Promise<unknown>) {}

  /** Solves the graph, and verifies it. `onProgress` gets the solve in hand, and the share of it that is done. */
  async verify(graph: Graph, onProgress: (how: string, fraction: number) => void): Promise<SecondOpinion> {
    await this.nodesLoaded
    let how = 'as given'
    const options = {
      threads: workerThreads(),
      onVariant: (next: string) => onProgress((how = next), 0),
      onProgress: ({ nodes }: Snapshot) =>
        onProgress(how, [...nodes.values()].find(({ state }) => state === 'running')?.fraction ?? 0),
    }
    const plan = compileGraph(graph, catalogue)
    const { result } = await new Executor().execute(plan, options)
    const { messages, verification } = await verify(plan, { ...result, messages: [] }, definitions, options)
    return { messages, verification, names: runNames(result.runs) }
  }
}
