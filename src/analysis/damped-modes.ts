import type { Sandwich } from '../fem/systems/sandwich'
import type { NodeContext } from '../graph/define-node'
import { joinLabels, labelOf } from '../graph/label'
import type { Run, Spent } from '../graph/result'
import { SOLUTION } from '../graph/solution'
import { dampedMode, type DampedIteration, type DampedMode } from '../solve/eigen/damped-mode'
import { undampedModes, type UndampedMode } from '../solve/eigen/undamped'
import { direct } from '../solve/linear/method'
import { figure } from '../solve/load-factor'
import { sandwichSolution } from './recording/sandwich-solution'
import type { AcceleratorChoice } from './strategy'
import type { Analysing } from './study'

type Settings = Pick<DampedIteration, 'accelerator' | 'tolerance' | 'maxIterations'>

/** Two modes whose frequencies and loss factors are closer than this are one. */
const SAME = 1e-4

export interface DampedModeInputs {
  readonly sandwich: Sandwich
  readonly accelerators: readonly AcceleratorChoice[]
}

export interface DampedModeParams {
  readonly count: number
  readonly tolerance: number
  readonly maxIterations: number
  readonly reference: number
}

/** Finds the damped modes of a sandwich beam, once with each accelerator. */
export function* analyseDampedModes(
  { sandwich, accelerators }: DampedModeInputs,
  { count, reference, ...settings }: DampedModeParams,
  context: NodeContext,
): Analysing {
  const { id, report } = context
  const choices = accelerators.length > 0 ? accelerators : [undefined]
  yield { fraction: 0, runs: [], workload: { unknowns: sandwich.unknowns, runs: choices.length } }
  const [modulus] = sandwich.modulus(reference)
  if (!(modulus > 0 && modulus < Infinity))
    throw new Error(`The core has no positive modulus at f = ${figure(reference)}. Change coreYoung, or reference.`)
  const starts = undampedModes(sandwich, modulus, count, direct())
  if (starts.length < count) report('warning', `The beam has only ${starts.length} modes. Give it more elements.`)
  else if (sandwich.beam.elements < 2 * count)
    report('warning', `The elements are too few to resolve mode ${count}. Use ${4 * count}.`)

  const runs: Run[] = []
  for (const choice of choices) {
    const name = joinLabels(labelOf(context, 'Damped modes'), ', ', choice)
    const heading = { node: id, ...name, solver: null, accelerator: choice?.id ?? null }
    const search = findModes(sandwich, starts, { ...settings, accelerator: choice?.accelerator }, heading)
    let next = search.next()
    for (; !next.done; next = search.next()) {
      const share = next.value.modes.length / starts.length
      yield { fraction: (runs.length + share) / choices.length, runs: [...runs, next.value] }
    }
    if (next.value.reason) report('error', `${name.label}: ${next.value.reason}`, choice?.id)
    runs.push(next.value)
  }
  return runs
}

/** Ends at the first mode that fails, so that a mode's place in the run is always its number. */
function* findModes(
  sandwich: Sandwich,
  starts: readonly UndampedMode[],
  settings: Settings,
  heading: Pick<Run, 'node' | 'label' | 'names' | 'solver' | 'accelerator'>,
): Generator<Run, Run> {
  const [solver, started] = [direct(), performance.now()]
  const work = { steps: 0, iterations: 0, factorizations: 0, solves: 0 }
  const seconds = (): number => (performance.now() - started) / 1000
  const modes: DampedMode[] = []
  const histories: { error: number; spent: Spent }[][] = []
  const currentRun = (status: Run['status']): Run => ({
    ...heading,
    kind: 'modes',
    parameters: {},
    status,
    unknowns: sandwich.unknowns,
    path: { lambda: [0], probes: {} },
    events: [],
    residuals: histories.map((history) => history.map(({ error }) => error)),
    spent: histories.map((history) => history.map(({ spent }) => spent)),
    modes: modes.map(({ frequency, lossFactor }) => ({ frequency, lossFactor })),
    cost: { ...work, seconds: seconds() },
    [SOLUTION]: sandwichSolution(sandwich, modes),
  })
  const failed = (why: string): Run => ({ ...currentRun('not-converged'), reason: `Mode ${modes.length + 1} ${why}` })

  for (const [k, start] of starts.entries()) {
    histories.push([])
    const observe = (error: number): void =>
      void histories[k].push({ error, spent: { iterations: work.iterations, solves: work.solves, seconds: seconds() } })
    const mode = dampedMode(sandwich, start, { ...settings, solver, work, observe })
    if (typeof mode === 'string')
      return failed(
        `was not found: ${mode}. ${settings.accelerator ? 'Try a longer restart, or another reference' : 'Use an accelerator'}.`,
      )
    const [storage, loss] = sandwich.modulus(mode.frequency)
    if (storage <= 0 || loss < 0)
      return failed(
        `is at f = ${figure(mode.frequency)}, where the core’s modulus or loss factor is negative. Check them.`,
      )
    const twin = modes.findIndex(
      (other) => Math.hypot(other.frequency / mode.frequency - 1, other.lossFactor - mode.lossFactor) < SAME,
    )
    if (twin >= 0) return failed(`converged to mode ${twin + 1}. Try another accelerator or reference.`)
    modes.push(mode)
    work.steps++
    yield currentRun('stopped')
  }
  return currentRun('converged')
}
