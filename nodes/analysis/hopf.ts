import { flowTraitsOf } from '../../src/analysis/flow-traits'
import { Recorder } from '../../src/analysis/recording/recorder'
import { openStudy, studyInputs, type Solving } from '../../src/analysis/study'
import { requireElements } from '../../src/fem/model/model'
import { runsSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import type { HopfIndicator, Run } from '../../src/graph/result'
import { reachLoad } from '../../src/solve/continuation/start'
import { reaching, refineHopf, scanFrequencies, type Scan } from '../../src/solve/eigen/hopf'
import { direct } from '../../src/solve/linear/method'
import { figure, lambdaOf } from '../../src/solve/load-factor'
import { Workspace, type Point } from '../../src/solve/workspace'
import { oneJob } from './sharing'

export const hopfAnalysis = defineNode({
  type: 'analysis.hopf',
  title: 'Hopf point',
  summary:
    'Scans a flow’s Hopf indicator over frequency, then refines its minimum to the λ, frequency and mode at which the flow begins to oscillate.',
  source: 'Cadou, Potier-Ferry and Cochelin (2006)',
  inputs: { model: studyInputs.model, probes: studyInputs.probes },
  params: {
    lambda: param.number({ default: 1, help: 'Where to scan: a rough guess of the Hopf point.', main: true }),
    maxOmega: param.number({
      default: 0,
      min: 0,
      help: 'The highest angular frequency. 0 takes it from the flow’s rate of shear.',
    }),
    refine: param.boolean({ default: true, help: 'Whether to go on from the scan to the Hopf point.' }),
  },
  output: runsSocket,
  sharing: oneJob,
  *run({ model: wired, probes }, { lambda, maxOmega, refine }, context) {
    const model = requireElements(wired, 'The Hopf analysis')
    model.site.require('fluid', 'The Hopf analysis')
    const study = { ...openStudy('modes', model, probes, context), name: 'Hopf indicator' }
    const own = flowTraitsOf(model)
    const traits = reaching(maxOmega, own)
    const workspace = new Workspace(model.problem, direct)
    const recorder = new Recorder(study, workspace)
    const hopfIndicators: HopfIndicator[] = []

    const scanAt = (point: Point): Scan => {
      const scan = scanFrequencies(workspace, point.state, traits, maxOmega || undefined)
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
      if (!weakest)
        return `The flow has no weakly damped oscillation at λ = ${figure(lambda)}. Raise lambda or maxOmega.`
      yield 0

      const hopf = yield* refineHopf(workspace, point.state, traits, weakest)
      if (typeof hopf === 'string') return hopf
      const { state } = hopf.point
      recorder.pass({ state, critical: { kind: 'hopf', heading: state, modes: [hopf.mode] } })
      if (hopf.mode.omega) recorder.modes.push({ frequency: hopf.mode.omega / (2 * Math.PI), lossFactor: 0 })
      if (scanAt(hopf.point).others > 0)
        recorder.warn('Other modes grow already at this Hopf point. analysis.path with stability on finds the first.')
      return undefined
    }

    const completed = (run: Run): Run[] => [{ ...run, hopfIndicators: [...hopfIndicators] }]
    yield { fraction: 0, runs: [], job: { unknowns: model.unknowns, runs: 1 } }
    try {
      const searching = search()
      for (let next = searching.next(), fraction = 0; ; next = searching.next()) {
        if (next.done) return completed(recorder.finish(next.value))
        fraction = Math.max(fraction, next.value)
        yield { fraction, runs: completed(recorder.snapshot()) }
      }
    } finally {
      workspace.release()
    }
  },
})
