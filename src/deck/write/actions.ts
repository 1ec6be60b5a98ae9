import type { Term } from '../../fem/assembly/term'
import { Springs } from '../../fem/constraints/springs'
import type { Condition } from '../../fem/model/condition'
import type { Loading, TimedLoads } from '../../fem/model/loading'
import { gatherLoading } from '../../fem/stages/gather'
import type { Draft } from './draft'
import type { Stage } from './schedule'

/** A condition that has a card of its own, with the factor on it: `constant` + λ `scaled`. */
export interface Applied {
  readonly source: string
  readonly constant: number
  readonly scaled: number
  /** The node whose history takes the place of λ in a motion. */
  readonly timedBy?: string
}

/** All that acts in a stage. Most conditions are applied to the stand-in, and give forces and supports on its nodes. */
export interface Actions {
  readonly loading: Loading
  /** The others. */
  readonly applied: readonly Applied[]
  /** The condition that each of the loading's followers comes from. */
  readonly sources: ReadonlyMap<Term, string>
  /** The loads and drives that have histories, each with a loading of them alone. Only a stage with a motion has them. */
  readonly timed: readonly (Pick<TimedLoads, 'source' | 'history' | 'members'> & { readonly loading: Loading })[]
  /** A node that gives a starting velocity. */
  readonly launcher?: string
}

type Unwrapped = Condition & Pick<Applied, 'timedBy'>

type Context = Pick<Draft, 'graph' | 'standIn' | 'remarks'>

const REFUSED: Readonly<Record<string, string | undefined>> = {
  'condition.contact': 'CalculiX has no counterpart of this smoothed contact with a plane.',
  ...Object.fromEntries(
    Object.entries({
      'condition.rod-contact': 'contact between rods',
      'condition.obstacle': 'contact of rods with an obstacle',
      'condition.ball': 'contact of rods with a ball',
      'condition.drag': 'a fluid’s drag on rods',
      'condition.stokeslets': 'a fluid’s drag on rods',
      'load.muscle': 'a muscle',
      'load.swelling': 'swelling',
    }).map(([type, what]) => [type, `CalculiX has no counterpart of ${what}.`]),
  ),
}

const OWN_CARDS = [
  ...['gravity', 'shaking', 'centrifugal'].map((name) => `load.${name}`),
  ...['spring', 'damping', 'dashpot', 'damper'].map((name) => `condition.${name}`),
]

export function actionsOf(context: Context, { id, model, motions }: Stage): Actions {
  const { graph, standIn, remarks } = context
  const sources = new Map<Term, string>()
  const follows = (source: string): boolean => graph.params<{ follower?: boolean }>(source).follower === true
  const hasCard = ({ source }: Condition): boolean =>
    OWN_CARDS.includes(graph.typeOf(source)) || (graph.typeOf(source) === 'load.pressure' && follows(source))
  const plain = (conditions: readonly Condition[]): Condition[] =>
    conditions.flatMap((condition) => {
      const refusal = REFUSED[graph.typeOf(condition.source)]
      if (refusal) remarks.unconverted(condition.source, refusal)
      return refusal || hasCard(condition) ? [] : watched(context, condition, sources)
    })

  const own = unwrapped(context, conditionsOf(context, id))
  const earlier = (model.past?.stages ?? []).map((stage) => ({
    ...stage,
    conditions: unwrapped(context, stage.conditions),
  }))
  const factored = (conditions: readonly Unwrapped[], lambda?: number): Applied[] =>
    conditions.filter(hasCard).map(({ source, timedBy }) => {
      if (!(graph.params<{ scaled?: boolean }>(source).scaled ?? graph.typeOf(source) === 'load.shaking'))
        return { source, constant: 1, scaled: 0 }
      return { source, constant: lambda ?? 0, scaled: Number(lambda === undefined), timedBy }
    })
  return {
    sources,
    loading: gatherLoading(
      standIn,
      plain(own),
      earlier.map((stage) => ({ ...stage, conditions: plain(stage.conditions) })),
    ),
    applied: [...earlier.flatMap(({ conditions, lambda }) => factored(conditions, lambda)), ...factored(own)],
    timed: (motions.length > 0 ? model.loading.timed : []).map(({ source, history, members }) => {
      const loads = own.filter((each) => each.timedBy === source && graph.typeOf(each.source).startsWith('load.'))
      return { source, history, members, loading: gatherLoading(standIn, plain(loads)) }
    }),
    launcher: own.find(({ source }) => graph.typeOf(source) === 'condition.initial-velocity')?.source,
  }
}

/** A history gives way to the conditions that it holds. */
const unwrapped = ({ graph }: Pick<Draft, 'graph'>, conditions: readonly Condition[]): Unwrapped[] =>
  conditions.flatMap((condition) => {
    const { source: timedBy } = condition
    if (graph.typeOf(timedBy) === 'load.shaking') return { ...condition, timedBy }
    if (graph.typeOf(timedBy) !== 'load.history') return condition
    return graph.inputs<{ conditions: Condition[] }>(timedBy).conditions.map((each) => ({ ...each, timedBy }))
  })

/** Those that are wired to a model's node. An imperfection has the conditions of the model before it. */
export function conditionsOf(context: Pick<Draft, 'graph'>, id: string): readonly Condition[] {
  const [before] = context.graph.sources(id, 'model')
  return before ? conditionsOf(context, before) : context.graph.inputs<{ conditions: Condition[] }>(id).conditions
}

/** Any force that depends on the state, and is no spring, would be lost. */
function watched({ graph, remarks }: Context, condition: Condition, sources: Map<Term, string>): Condition {
  const { source } = condition
  return {
    ...condition,
    apply(standIn, loading) {
      const known = loading.followers.length
      condition.apply(standIn, loading)
      for (const term of loading.followers.slice(known)) sources.set(term, source)
      if (loading.followers.slice(known).every((term) => term instanceof Springs)) return
      if (graph.typeOf(source) !== 'load.point')
        return remarks.unconverted(source, 'CalculiX has no counterpart of this load, which depends on the motion.')
      remarks.unconverted(source, 'CalculiX has no force that turns with its node.', 'It keeps its direction.')
      const { where, force, moment, scaled } = graph.params<PointLoad>(source)
      for (const node of standIn.points(where).flat()) loading.addLoad(node, [...force, ...moment], 1, scaled)
    },
  }
}

interface PointLoad {
  readonly where: string
  readonly force: readonly number[]
  readonly moment: readonly number[]
  readonly scaled: boolean
}
