import { difference } from '../../linalg/vector'
import { subtract } from '../../mesh/vec3'
import type { History } from '../../solve/time/history'
import type { Condition } from '../model/condition'
import type { Moment } from '../model/loading'
import { blame } from '../model/model-error'

/** The same loads and drives, which a motion multiplies by this history in place of its λ. */
export function timed(source: string, history: History, conditions: readonly Condition[]): Condition {
  const joint = conditions.find((each) => each.joint)
  if (joint) throw new Error(`"${joint.source}" is a joint, which cannot vary in time. Wire it to the model itself.`)
  const blamed = {
    at: history.at,
    corners: (from: number, to: number) => blame(source, () => history.corners(from, to)),
  }
  return {
    source,
    where: conditions.length === 1 ? conditions[0].where : undefined,
    apply(discretization, loading) {
      const [scaled, moments] = [loading.scaled.slice(), new Map(loading.moments)]
      const [followers, heatings, others] = [loading.followers.length, loading.heatings.length, loading.timed.length]
      const [actuations, interactions] = [loading.actuations.length, loading.interactions?.all.length]
      for (const condition of conditions) blame(condition.source, () => condition.apply(discretization, loading))
      if (loading.timed.length > others)
        throw new Error('A history cannot hold another. Multiply their formulas in one.')
      if (loading.heatings.length > heatings)
        throw new Error(
          'A temperature cannot have a history of its own. Wire it to the model, and give its formula to lambda of the analysis.',
        )
      if (loading.actuations.length > actuations)
        throw new Error(
          'A swelling or a muscle takes no history. Wire it to the model, and write t in its own formula.',
        )
      if (loading.interactions?.all.length !== interactions)
        throw new Error('Contact and drag cannot vary in time. Wire them to the model itself.')
      if (!loading.tally.scaled && loading.tally.gross() > 0)
        loading.warn('A load that is not scaled stays constant. Turn its scaled on.')
      const added = [...loading.moments]
        .filter(([node, moment]) => moment !== moments.get(node))
        .map(([node, moment]): [number, Moment] => [
          node,
          { ...moment, scaled: subtract(moment.scaled, moments.get(node)?.scaled ?? [0, 0, 0]), constant: [0, 0, 0] },
        ])
      loading.timed.push({
        source,
        history: blamed,
        members: new Set([source, ...conditions.map((each) => each.source)]),
        forces: difference(loading.scaled, scaled),
        moments: new Map(added),
        followers: loading.followers.slice(followers),
      })
    },
  }
}
