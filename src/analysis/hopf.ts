import { requireElements } from '../fem/model/model'
import { FLUID } from '../fem/model/physics'
import type { NodeContext } from '../graph/define-node'
import type { HopfIndicator, Run } from '../graph/result'
import { reachLoad } from '../solve/continuation/start'
import { bracketOnset, reaching, refineHopf, scanFrequencies, type Scan } from '../solve/eigen/hopf'
import { direct } from '../solve/linear/method'
import { figure, lambdaOf } from '../solve/load-factor'
import { Workspace, type Point } from '../solve/workspace'
import { firstOrderSystemOf } from './first-order-system'
import { Recorder } from './recording/recorder'
import { openStudy, type Solving, type Analysing, type StudyInputs } from './study'

export interface HopfParams {
  readonly lambda: number
  readonly maxOmega: number
  readonly refine: boolean
}

/** Scans the Hopf indicator of a flow over frequency, and refines its minimum to a Hopf point. */
export function* analyseHopf(
  { model: wired, probes }: Pick<StudyInputs, 'model' | 'probes'>,
  { lambda, maxOmega, refine }: HopfParams,
  context: NodeContext,
): Analysing {
  const model = requireElements(wired, 'The Hopf analysis')
  model.discretization.require(FLUID, 'The Hopf analysis')
  const study = { ...openStudy('modes', model, probes, context), name: 'Hopf indicator' }
  const own = firstOrderSystemOf(model)
  const system = reaching(maxOmega, own)
  const workspace = new Workspace(model.problem, direct)
  const recorder = new Recorder(study, workspace)
  const hopfIndicators: HopfIndicator[] = []

  const scanAt = (point: Point): Scan => {
    const scan = scanFrequencies(workspace, point.state, system, maxOmega || undefined)
    const at = lambdaOf(point.state)
    hopfIndicators.push({ lambda: at, omega: scan.omega, mu: scan.mu })
    recorder.inspect(point)
    if (!scan.trusted)
      recorder.warn(
        `The scan at λ = ${figure(at)} did not converge at every frequency, so an oscillation may be missed. Lower maxOmega, or refine the mesh.`,
      )
    return scan
  }

  function* search(): Solving {
    const { point, failure } = yield* reachLoad(workspace, lambda)
    if (failure) return failure
    recorder.add(point.state)
    if (own.rate(point.state) === 0) return `Nothing flows at λ = ${figure(lambda)}. Raise lambda.`
    const { weakest } = scanAt(point)
    if (!refine) return undefined
    const near = model.discretization.coupling
      ? yield* bracketOnset(workspace, point.state, system)
      : weakest && { state: point.state, oscillation: weakest }
    if (!near) return `The flow has no weakly damped oscillation at λ = ${figure(lambda)}. Raise lambda or maxOmega.`
    if (typeof near === 'string') return near
    yield 0

    const hopf = yield* refineHopf(workspace, near.state, system, near.oscillation)
    if (typeof hopf === 'string') return hopf
    const { state } = hopf.point
    recorder.pass({ state, critical: { kind: 'hopf', heading: state, modes: [hopf.mode] } })
    if (hopf.mode.omega) recorder.modes.push({ frequency: hopf.mode.omega / (2 * Math.PI), lossFactor: 0 })
    if (scanAt(hopf.point).others > 0)
      recorder.warn('Other modes grow already at this Hopf point. analysis.path with stability on finds the first.')
    return undefined
  }

  const completed = (run: Run): Run[] => [{ ...run, hopfIndicators: [...hopfIndicators] }]
  yield { fraction: 0, runs: [], workload: { unknowns: model.unknowns, runs: 1 } }
  try {
    const searching = search()
    for (let next = searching.next(), fraction = 0; ; next = searching.next()) {
      if (next.done) return completed(recorder.finish(next.value))
      fraction = Math.max(fraction, next.value)
      yield { fraction, runs: completed(recorder.currentRun()) }
    }
  } finally {
    workspace.release()
  }
}
