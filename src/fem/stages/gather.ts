import { addScaled } from '../../linalg/vector'
import { add, dot3, times } from '../../mesh/vec3'
import type { Heating } from '../assembly/material-points'
import type { Dirichlet, DirichletSet } from '../constraints/dirichlet'
import type { Condition } from '../model/condition'
import type { Discretization } from '../model/discretization'
import { Loading } from '../model/loading'
import { blame, ModelError } from '../model/model-error'
import { Tally } from '../model/tally'
import { frozen } from './frozen'
import type { Stage } from './stage'

/** The conditions of the earlier stages, frozen, and on top of them those that λ now multiplies. */
export function gatherLoading(
  discretization: Discretization,
  conditions: readonly Condition[],
  earlier: readonly Stage[] = [],
): Loading {
  const loading = new Loading(discretization)
  for (const stage of earlier) {
    const known = loading.followers.length
    addStage(discretization, loading, stage.conditions)
    freeze(loading, known, stage.lambda)
  }
  loading.diagnostics.length = 0
  const tallies = addStage(discretization, loading, conditions)
  for (const tally of tallies) {
    const text = tally.idleness((node, component) => loading.holds(node, component))
    if (text) loading.diagnostics.push({ level: 'warning', text, source: tally.source })
  }
  for (const heating of loading.heatings) blame(heating.source, () => heating.block.heat?.(heating))
  for (const actuation of loading.actuations)
    for (const material of actuation.block.materials ?? []) blame(actuation.source, () => material.actuate?.(actuation))
  loading.summaries = tallies.map((tally) => tally.summary())
  loading.hasScaledLoad = tallies.some((tally) => tally.scaled && tally.gross() > 0)
  return loading
}

export const inOrder = (conditions: readonly Condition[]): Condition[] =>
  conditions.toSorted((a, b) => Number(b.prevails ?? false) - Number(a.prevails ?? false))

function addStage(discretization: Discretization, loading: Loading, conditions: readonly Condition[]): Tally[] {
  const restores = [loading.translations, loading.rotations].map(setAside)
  const tallies = inOrder(conditions).map((condition) => {
    loading.tally = new Tally(condition.source, discretization)
    blame(condition.source, () => {
      condition.apply(discretization, loading)
      for (const text of discretization.farPoints(condition.where ?? 'all')) loading.warn(text)
    })
    return loading.tally
  })
  for (const restore of restores) restore()
  return tallies
}

/**
 * Takes the supports and drives of the earlier stages out, and returns a function that merges them with the new ones. A
 * new drive goes on from an earlier one, but may not move an earlier support. Walls prevail, as within a stage.
 */
function setAside(set: DirichletSet): () => void {
  const earlier: (readonly [node: number, Dirichlet])[] = []
  for (const [node, dirichlets] of set.byNode) {
    for (const dirichlet of dirichlets) if (!dirichlet.prevails) earlier.push([node, dirichlet])
    set.byNode.set(
      node,
      dirichlets.filter(({ prevails }) => prevails),
    )
  }
  const drives = new Set(earlier.flatMap(([, { reached, source }]) => (reached ? [source] : [])))
  return () => {
    for (const [node, old] of earlier) {
      const now = set.along(node, old.direction)
      if (now?.prevails || now?.isTotal) continue
      if (!now || Math.abs(now.value) <= (now.slack ?? 0)) set.set(node, old)
      else if (drives.has(old.source))
        set.set(node, { ...now, reached: (old.reached ?? 0) * dot3(old.direction, now.direction) })
      else {
        const text = `"${now.source}" drives ${set.describe(node, old.direction)}, which "${old.source}" of an earlier stage still holds.`
        throw new ModelError(`${text} Add "${old.source}" to release, or narrow the selection.`, now.source)
      }
    }
  }
}

/** The first `known` followers are frozen already. */
function freeze(loading: Loading, known: number, lambda: number): void {
  const { scaled, constant, moments, followers, foundations } = loading
  addScaled(constant, lambda, scaled)
  scaled.fill(0)
  loading.timed = []
  loading.launches = []
  const held = <Strain extends Pick<Heating, 'factors'>>(each: Strain): Strain => ({
    ...each,
    factors: [0, lambda * each.factors[0] + each.factors[1]],
  })
  loading.heatings = loading.heatings.map(held)
  loading.actuations = loading.actuations.map(held)
  for (const [node, moment] of moments)
    moments.set(node, { ...moment, scaled: [0, 0, 0], constant: add(moment.constant, times(moment.scaled, lambda)) })
  for (let k = known; k < followers.length; k++)
    if (!foundations.some((foundation) => foundation === followers[k])) followers[k] = frozen(followers[k], lambda)
  const ended = (each: Dirichlet): Dirichlet => ({
    ...each,
    value: 0,
    isTotal: false,
    reached: (each.isTotal ? 0 : (each.reached ?? 0)) + lambda * each.value,
  })
  for (const { byNode } of [loading.translations, loading.rotations])
    for (const [node, dirichlets] of byNode) byNode.set(node, dirichlets.map(ended))
}
