import type { Task } from '../../graph/compile'
import type { Run } from '../../graph/result'
import { useDraft } from '../stores/draft'
import { useSolution } from '../stores/solution'

/** The current runs that an analysis made, or that a probe was read in, with that probe's name. */
export function runsOfNode(id: string): { runs: Run[]; probe?: string } {
  const [{ tasks }, solution] = [useDraft(), useSolution()]
  const task = tasks.get(id)
  const current = (test: (analysis?: Task) => boolean | undefined): Run[] =>
    solution.runs.filter(({ node }) => test(tasks.get(node)) && solution.isCurrent(node))
  switch (task?.definition?.output.name) {
    case 'probe':
      return {
        runs: current((analysis) => analysis?.sources.get('probes')?.includes(id)),
        probe: String(task.params.name),
      }
    case 'runs':
      return { runs: current((analysis) => analysis === task) }
    default:
      return { runs: [] }
  }
}
