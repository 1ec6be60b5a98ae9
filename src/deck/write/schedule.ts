import { analysePath, type PathAnalysisParams } from '../../analysis/path'
import type { StudyInputs } from '../../analysis/study'
import { Model } from '../../fem/model/model'
import { SOLID } from '../../fem/model/physics'
import type { Probe } from '../../fem/output/probes'
import { weightedSum } from '../../fem/output/reader'
import { NodeError, suggest } from '../../graph/fault'
import { readNumberList } from '../../graph/number-list'
import type { Run } from '../../graph/result'
import { givesRuns } from '../../graph/sweep'
import { finish, type Evaluator } from './evaluator'
import type { Remarks } from './remarks'

/** What a deck does with one model. A later stage starts where the path of the one before ends. */
export interface Stage {
  readonly id: string
  readonly model: Model
  /** The ids of the searches for modes, or of a linear response. */
  readonly others: readonly string[]
  readonly path?: Path
  /** The ids of motions, each of which goes on from the one before, or from the path. */
  readonly motions: readonly string[]
}

export interface Path {
  readonly id: string
  /** The targets in turn, which are values of `until`. */
  readonly targets: readonly number[]
  readonly until: string
  readonly crossing: number
  /** Our own answer, if it is needed. */
  readonly run?: Run
}

/** A further probe on our own runs: the work of the scaled forces at λ = 1. No user's probe can have this name. */
export const WORK = ' work'

/** What a deck can hold, in the order of preference. */
const STEPS = ['transient', 'path', 'linear', 'buckling', 'vibration', 'branches', 'correct', 'step'].map(
  (name) => `analysis.${name}`,
)
/** Those that can share a deck, in the order of its steps. */
const LINEAR = ['analysis.vibration', 'analysis.buckling', 'analysis.linear']

/**
 * Chooses what to write: the analysis `wanted` or else the one with the most stages, the paths that lead to it, and any
 * other analysis of those models that fits in between.
 */
export function scheduleOf(graph: Evaluator, remarks: Remarks, wanted?: string): Stage[] {
  const all = graph.plan.tasks.filter(givesRuns).map(({ node }) => node.id)
  const candidates = all.filter((id) => STEPS.includes(graph.typeOf(id)))
  if (wanted !== undefined && !candidates.includes(wanted))
    throw new Error(`The graph has no analysis "${wanted}" that a deck can hold. ${suggest(wanted, candidates)}`)
  const modelOf = (id: string): string => graph.sources(id, 'model')[0]
  const chainOf = (id: string): string[] => [...graph.sources(modelOf(id), 'after').flatMap(chainOf), id]
  const startsOf = (id: string): string[] => [...graph.sources(id, 'from').flatMap(startsOf), id]
  // Without its branches, such a path says less than a buckling load.
  const rank = (id: string): number =>
    STEPS.length * (chainOf(id).length + startsOf(id).length) - STEPS.indexOf(graph.typeOf(id))
  const main = wanted ?? candidates.toSorted((a, b) => rank(b) - rank(a)).at(0)
  if (main === undefined && all.length > 0)
    throw new NodeError(
      all[0],
      'A deck cannot hold this analysis. Wire a path, a motion, a linear response, buckling or frequencies.',
    )
  if (main === undefined) throw new Error('The graph has no analysis, so a deck would have no step. Wire one.')

  const chain = chainOf(main)
  // CalculiX mishandles held rotations if a path follows a linear step, so only linear steps are put together.
  const isLinear = (id: string): boolean => LINEAR.includes(graph.typeOf(id))
  const fits = (id: string): boolean => isLinear(id) && !graph.params<{ lambda?: number }>(id).lambda
  const stages = chain.map((id, k): Stage => {
    const model = graph.output(modelOf(id))
    if (!(model instanceof Model) || model.discretization.physics !== SOLID) {
      const what = model instanceof Model ? 'a flow' : 'a model without a mesh'
      throw new NodeError(modelOf(id), `CalculiX has no counterpart of ${what}. A deck needs a structure of elements.`)
    }
    if (graph.typeOf(id) === 'analysis.transient')
      return { id: modelOf(id), model, others: [], ...motionsOf(graph, remarks, startsOf(id)) }
    if (!isLinear(id))
      return { id: modelOf(id), model, others: [], motions: [], path: pathOf(graph, remarks, id, chain.at(k + 1)) }
    const mayJoin =
      wanted === undefined && fits(id) && !(model.problem.preload && graph.typeOf(id) === 'analysis.linear')
    const others = mayJoin ? candidates.filter((other) => modelOf(other) === modelOf(id) && fits(other)) : [id]
    return {
      id: modelOf(id),
      model,
      motions: [],
      others: LINEAR.flatMap((type) => others.filter((each) => graph.typeOf(each) === type)),
    }
  })
  const written = new Set(stages.flatMap(({ others, path, motions }) => [...others, path?.id, ...motions]))
  for (const id of all.filter((each) => !written.has(each) && wanted === undefined)) {
    const remedy = candidates.includes(id) ? 'Choose it for a deck of its own.' : 'No deck can hold it.'
    remarks.say('warning', id, `This analysis is not in the deck, which holds "${main}". ${remedy}`)
  }
  return stages
}

/** `runs` are analyses of one model, each of which starts where the one before ends. */
function motionsOf(graph: Evaluator, remarks: Remarks, runs: readonly string[]): Pick<Stage, 'path' | 'motions'> {
  const [[first], motions] = [runs, runs.filter((id) => graph.typeOf(id) === 'analysis.transient')]
  const stranger = runs.find((id) => graph.sources(id, 'model')[0] !== graph.sources(motions[0], 'model')[0])
  if (stranger)
    throw new NodeError(
      stranger,
      'This analyses another model than the motion that it goes on from, or leads to. Wire the same.',
    )
  for (const id of motions.filter(
    (each) => each !== first && graph.params<{ amplitude: number }>(each).amplitude !== 0,
  ))
    remarks.unconverted(id, 'A deck cannot start a motion from a mode.', 'The mode is not added.')
  if (graph.typeOf(first) === 'analysis.path') return { path: pathOf(graph, remarks, first, undefined), motions }
  if (first !== motions[0] && graph.params<{ amplitude: number }>(motions[0]).amplitude === 0)
    remarks.unconverted(
      motions[0],
      'A deck can start a motion only from analysis.path, or from another motion.',
      'It starts from rest.',
    )
  return { motions }
}

/** CalculiX can only be told a load or a displacement, so we follow the path first to find them. */
function pathOf(graph: Evaluator, remarks: Remarks, id: string, next: string | undefined): Path {
  const [type, given] = [graph.typeOf(id), graph.params<Omit<PathAnalysisParams, 'further'> & { further?: string }>(id)]
  const stage = next === undefined ? undefined : graph.sources(next, 'model')[0]
  if (type !== 'analysis.path') {
    if (stage) throw new NodeError(stage, 'A deck can only go on from analysis.path. Wire that before this stage.')
    const what = type === 'analysis.branches' ? 'leave a path for its branches' : 'study a solver'
    remarks.say('warning', id, `CalculiX cannot ${what}. The deck follows the path from rest to the target.`)
  }
  const further = given.further?.trim() ? readNumberList('further', given.further) : []
  const { until, target, crossing = 1, reverse = false, maxSteps = 500, endsAtLimit } = given
  const path = { id, until, crossing, targets: [target, ...further] }
  const control = type === 'analysis.correct' ? 'arc-length' : (given.control ?? 'arc-length')
  if (until === 'lambda' && control === 'load' && !stage && !endsAtLimit) return path

  const { model, probes, solvers } = graph.inputs<StudyInputs>(id)
  const count = stage ? graph.params<{ run: number }>(stage).run : 1
  const runs = finish(
    analysePath(
      { model, probes: [...probes, work(id)], solvers: [solvers.flat().slice(0, count)] },
      { until, target, further, crossing, reverse, maxSteps, control, endsAtLimit, stability: 'auto' },
      { id, report: () => undefined },
    ),
  )
  if (stage) graph.outputs.set(id, runs)
  return { ...path, run: runs.at(-1) }
}

const work = (source: string): Probe => ({
  source,
  name: WORK,
  scale: 1,
  locate(_, { scaled }) {
    const loaded = [...scaled.keys()].filter((unknown) => scaled[unknown] !== 0)
    return weightedSum(
      loaded,
      loaded.map((unknown) => scaled[unknown]),
    )
  },
})
