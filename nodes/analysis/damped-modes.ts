import { sandwichSocket, sandwichSolution } from '../../src/analysis/recording/sandwich-solution'
import type { Sandwich } from '../../src/fem/systems/sandwich'
import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { joinLabels, labelOf } from '../../src/graph/label'
import { param } from '../../src/graph/param'
import type { Run, Spent } from '../../src/graph/result'
import { any, one } from '../../src/graph/socket'
import { SOLUTION } from '../../src/graph/solution'
import { dampedMode, type DampedIteration, type DampedMode } from '../../src/solve/eigen/damped-mode'
import { undampedModes, type UndampedMode } from '../../src/solve/eigen/undamped'
import { direct } from '../../src/solve/linear/method'
import { figure } from '../../src/solve/load-factor'
import { sockets } from '../sockets'

type Settings = Pick<DampedIteration, 'accelerator' | 'tolerance' | 'maxIterations'>

/** Two modes whose frequencies and loss factors are closer than this are one. */
const SAME = 1e-4

export const dampedModesAnalysis = defineNode({
  type: 'analysis.damped-modes',
  title: 'Damped modes',
  summary:
    'The frequencies and loss factors of a sandwich beam. Each mode is iterated from the undamped one, with one real factorisation.',
  source: 'Cadou, Duigou, Damil and Potier-Ferry (2009)',
  inputs: { sandwich: one(sandwichSocket), accelerators: any(sockets.accelerator) },
  params: {
    count: param.integer({ default: 5, min: 1, max: 25, help: 'How many of the lowest modes to find.', main: true }),
    tolerance: param.number({
      default: 1e-6,
      above: 0,
      below: 1,
      help: 'The largest residual, relative to the inertia forces of the undamped mode.',
      main: true,
    }),
    maxIterations: param.integer({ default: 100, min: 1, max: 10_000, help: 'A mode that needs more has failed.' }),
    reference: param.number({
      default: 0,
      min: 0,
      dimension: '1 / time',
      help: 'The frequency at which the core’s modulus is taken for the undamped modes. It affects only the cost.',
    }),
  },
  output: runsSocket,
  sharing: {
    size: ({ sandwich }) => ({ jobs: 1, unknowns: sandwich.unknowns }),
    restore: ({ sandwich }, modes) => sandwichSolution(sandwich, modes as DampedMode[]),
  },
  *run({ sandwich, accelerators }, { count, reference, ...settings }, context) {
    const { id, report } = context
    const choices = accelerators.length > 0 ? accelerators : [undefined]
    yield { fraction: 0, runs: [], job: { unknowns: sandwich.unknowns, runs: choices.length } }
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
  },
})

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
  const snapshot = (status: Run['status']): Run => ({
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
  const failed = (why: string): Run => ({ ...snapshot('not-converged'), reason: `Mode ${modes.length + 1} ${why}` })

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
    yield snapshot('stopped')
  }
  return snapshot('converged')
}
