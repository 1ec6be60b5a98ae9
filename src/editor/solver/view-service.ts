import type { Catalogue } from '../../graph/catalogue'
import type { Graph } from '../../graph/graph'
import { TooManyCells, type Preview, type PreviewOptions } from '../../graph/preview'
import type { Run } from '../../graph/result'
import { SOLUTION, type CriticalPoint, type Field, type Geometry } from '../../graph/solution'
import { runKey } from '../../runtime/distinctions'
import { Previewer } from '../../runtime/previewer'

/** What a run's solution holds, without its fields. */
export interface SolutionOutline {
  readonly geometry: Geometry
  readonly frames: readonly number[]
  readonly criticalPoints: readonly CriticalPoint[]
  readonly modes: readonly string[]
}

/** A kept state, or a mode at a phase in radians. */
export type StateAddress = { readonly frame: number } | { readonly mode: number; readonly phase: number }

/** The last state of a motion that is being solved. `point` is its index in the run's path. */
export interface LatestState {
  readonly point: number
  readonly time?: number
  readonly fields: readonly Field[]
  readonly geometry?: Geometry
}

/** The worker's service for the 3D view. Solutions are large, so they stay in the worker. */
export class ViewService {
  /** The runs of the last execution, or those so far of the present one. Requests refer to them by index. */
  runs: Promise<readonly Run[]> = Promise.resolve([])
  private readonly previewer: Previewer

  constructor(
    catalogue: Catalogue,
    private readonly nodesLoaded: Promise<unknown>,
  ) {
    this.previewer = new Previewer(catalogue)
  }

  /** A model with too many cells gives only their number. */
  async preview(graph: Graph, id: string, options?: PreviewOptions): Promise<Preview | number | undefined> {
    await this.nodesLoaded
    return this.previewer.preview(graph, id, options).catch((error: unknown) => {
      if (error instanceof TooManyCells) return error.count
      throw error
    })
  }

  async outline(run: number): Promise<SolutionOutline | undefined> {
    const solution = (await this.runs)[run]?.[SOLUTION]
    if (!solution) return undefined
    const modes = solution.modes?.map(({ label }) => label) ?? []
    const { frames, criticalPoints = [] } = solution
    return { geometry: solution.geometry(), frames, criticalPoints, modes }
  }

  async fields(run: number, at: StateAddress): Promise<readonly Field[] | undefined> {
    const solution = (await this.runs)[run]?.[SOLUTION]
    if ('mode' in at) return solution?.modes?.[at.mode]?.fields(at.phase)
    return solution && at.frame in solution.frames ? solution.fields(at.frame) : undefined
  }

  async latestState(key: string, withGeometry: boolean): Promise<LatestState | undefined> {
    const run = (await this.runs).find((each) => runKey(each) === key)
    const solution = run?.[SOLUTION]
    const point = solution?.frames.at(-1)
    if (!solution || point === undefined) return undefined
    const fields = solution.fields(solution.frames.length - 1)
    return { point, time: run.path.time?.[point], fields, geometry: withGeometry ? solution.geometry() : undefined }
  }

  /** The ParaView files of one run, zipped. */
  async paraView(index: number): Promise<Blob | undefined> {
    const run = (await this.runs).at(index)
    const solution = run?.[SOLUTION]
    if (!run || !(solution?.frames.length || solution?.modes?.length)) return undefined
    const { paraViewArchive } = await import('./paraview-archive')
    return paraViewArchive(run)
  }
}
