import { compileGraph } from '../../graph/compile'
import type { Graph } from '../../graph/graph'
import type { Result } from '../../graph/result'
import { runNames } from '../../plot/format'
import { Executor } from '../../runtime/executor'
import type { Snapshot } from '../../runtime/snapshot'
import { verify } from '../../verify/verify'
import { workerThreads } from '../../threads/browser'
import { catalogue, definitions } from '../model/library'

/** The messages and checks of a verification, and the names of the runs that they refer to. */
export type VerificationResult = Pick<Result, 'messages' | 'verification'> & { readonly names: readonly string[] }

/** The service that the verifying worker exposes to the page. */
export class VerifyService {
  constructor(private readonly nodesLoaded: Promise<unknown>) {}

  /** Solves the graph and verifies it. `onProgress` gets a description of the current solve, and the fraction done. */
  async verify(graph: Graph, onProgress: (how: string, fraction: number) => void): Promise<VerificationResult> {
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
