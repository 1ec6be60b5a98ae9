import type { Run } from '../graph/result'
import type { Solution } from '../graph/solution'
import { fileStem } from './file-name'
import { runNames } from './format'
import { pvdFile, vtuFile } from './vtu'

/** For each run a series, with its frames in a folder of the same name. */
export function* paraViewFiles(
  runs: readonly Run[],
  solutionOf: (run: Run) => Solution | undefined,
): Generator<[name: string, content: string]> {
  const names = runNames(runs)
  for (const [k, run] of runs.entries()) {
    const solution = solutionOf(run)
    if (!solution?.frames.length) continue
    const stem = `${k + 1}-${fileStem(names[k], 'run')}`
    const frames = solution.frames.map((point) => ({ point, file: `${stem}/${String(point).padStart(4, '0')}.vtu` }))
    const geometry = solution.geometry()
    for (const [frame, { point, file }] of frames.entries()) {
      yield [file, vtuFile(geometry, solution.fields(frame), run.path.lambda[point])]
    }
    yield [`${stem}.pvd`, pvdFile(frames)]
  }
}
