import type { Run } from '../graph/result'
import type { Field, Solution } from '../graph/solution'
import { fileStem } from './file-name'
import { runNames } from './format'
import { motionOf, partsOf } from './mode-parts'
import { pvdFile, vtuFile } from './vtu'

type SolutionOf = (run: Run) => Solution | undefined

/** A file whose content is made only when it is asked for. */
export type PlannedFile = [name: string, content: () => string]

/** One `.vtu` file of a series. */
interface SeriesFile {
  /** That of the mode, or of the point on the path. */
  readonly number: number
  /** In a motion. */
  readonly time?: number
  /** Such as λ. */
  readonly values: Readonly<Record<string, number>>
  fields(): readonly Field[]
}

/** For each run a series of its states and one of its modes, each with its files in a folder of the same name. */
export function* paraViewFiles(
  runs: readonly Run[],
  solutionOf: SolutionOf,
): Generator<[name: string, content: string]> {
  for (const [name, content] of planParaViewFiles(runs, solutionOf)) yield [name, content()]
}

/** The same files, with at most `mostStates` states of each run. */
export function planParaViewFiles(
  runs: readonly Run[],
  solutionOf: SolutionOf,
  mostStates: number = Infinity,
): PlannedFile[] {
  const names = runNames(runs)
  return runs.flatMap((run, k) => {
    const solution = solutionOf(run)
    if (!solution) return []
    const stem = `${k + 1}-${fileStem(names[k], 'run')}`
    const [states, modes] = [statesOf(run, solution, mostStates), modesOf(run, solution)]
    if (run.kind !== 'modes') return [...series(stem, solution, states), ...series(`${stem}.modes`, solution, modes)]
    // The state that modes are found about is of interest only if something has deformed it.
    const deformed = states.filter((state) => motionOf(state.fields())?.values.some((value) => value !== 0))
    return [...series(stem, solution, modes), ...series(`${stem}.state`, solution, deformed)]
  })
}

function series(stem: string, solution: Solution, steps: readonly SeriesFile[]): PlannedFile[] {
  if (steps.length === 0) return []
  const frames = steps.map(({ number, time = number }) => ({
    time,
    file: `${stem}/${String(number).padStart(4, '0')}.vtu`,
  }))
  return [
    ...steps.map((step, k): PlannedFile => [
      frames[k].file,
      () => vtuFile(solution.geometry(), step.fields(), step.values),
    ]),
    [`${stem}.pvd`, () => pvdFile(frames)],
  ]
}

function statesOf(run: Run, solution: Solution, most: number): SeriesFile[] {
  const { frames, criticalPoints = [] } = solution
  const critical = criticalPoints.map(({ point }) => frames.indexOf(point)).filter((frame) => frame >= 0)
  const first = new Set([frames.length - 1, ...critical])
  const others = [...frames.keys()].filter((frame) => !first.has(frame))
  const room = Math.min(others.length, Math.max(0, most - first.size))
  const spread = Array.from({ length: room }, (_, k) => others[Math.floor((k * others.length) / room)])
  return [...first, ...spread]
    .slice(0, Math.min(most, frames.length))
    .sort((a, b) => a - b)
    .map((frame) => {
      const number = frames[frame]
      const time = run.path.time?.[number]
      const values = { lambda: run.path.lambda[number] ?? 0, ...(time !== undefined && { TimeValue: time }) }
      return { number, time, values, fields: () => solution.fields(frame) }
    })
}

function modesOf(run: Run, { modes = [] }: Solution): SeriesFile[] {
  return modes.map((mode, k) => ({
    number: k + 1,
    values: { mode: k + 1, ...run.modes[k] },
    fields() {
      const { real, imaginary } = partsOf(mode)
      return [...real, ...imaginary.map((field) => ({ ...field, name: `${field.name} (imaginary)` }))]
    },
  }))
}
