import { addScaled } from '../../linalg/vector'
import { balanceEnclosures } from '../constraints/enclosure'
import type { Condition } from '../model/condition'
import type { Site } from '../model/discretization'
import { Loading, type Hold } from '../model/loading'
import { blame, ModelError } from '../model/model-error'
import { Tally } from '../model/tally'
import { frozen } from './frozen'
import type { Past } from './stage'

/** The conditions of the earlier stages, frozen, and on top of them those that λ now multiplies. */
export function gatherLoading(site: Site, conditions: readonly Condition[], past?: Past): Loading {
  const loading = new Loading(site.unknowns)
  loading.past = past
  for (const stage of past?.stages ?? []) {
    const known = loading.followers.length
    addStage(site, loading, stage.conditions)
    freeze(loading, known, stage.lambda)
  }
  loading.remarks.length = 0
  const tallies = addStage(site, loading, conditions)
  for (const tally of tallies) {
    const text = tally.idleness((unknown) => loading.holds.has(unknown))
    if (text) loading.remarks.push({ level: 'warning', text, source: tally.source })
  }
  loading.summaries = tallies.map((tally) => tally.summary())
  return loading
}

/** Balances a closed flow twice over: for the velocities that λ multiplies, and for those that are frozen. */
export function balanceFlow(site: Site, loading: Loading, source: string): void {
  balanceEnclosures(site, loading, source)
  if (!loading.past) return
  const earlier = new Loading(site.unknowns)
  for (const [unknown, hold] of loading.holds) earlier.holds.set(unknown, { ...hold, value: hold.reached ?? 0 })
  balanceEnclosures(site, earlier, source)
  addScaled(loading.constant, 1, earlier.scaled)
}

/** A new drive goes on from an earlier one, but may not move an earlier support. Walls prevail, as within a stage. */
function addStage(site: Site, loading: Loading, conditions: readonly Condition[]): Tally[] {
  const { holds } = loading
  const earlier = [...holds].filter(([, { wall }]) => !wall)
  for (const [unknown] of earlier) holds.delete(unknown)
  const ordered = conditions.toSorted((a, b) => Number(b.prevails ?? false) - Number(a.prevails ?? false))
  const tallies = ordered.map((condition) => blame(condition.source, () => apply(site, loading, condition)))

  const drives = new Set(earlier.flatMap(([, { reached, source }]) => (reached ? [source] : [])))
  for (const [unknown, old] of earlier) {
    const hold = holds.get(unknown)
    if (hold?.wall) continue
    if (!hold || Math.abs(hold.value) <= (hold.slack ?? 0)) holds.set(unknown, old)
    else if (drives.has(old.source)) holds.set(unknown, { ...hold, reached: old.reached })
    else throw stillHeld(site, unknown, old, hold)
  }
  return tallies
}

function apply(site: Site, loading: Loading, condition: Condition): Tally {
  loading.tally = new Tally(condition.source, site.unknowns)
  condition.apply(site, loading)
  for (const text of site.farPoints(condition.where ?? 'all')) loading.warn(text)
  return loading.tally
}

function stillHeld({ unknowns }: Site, unknown: number, old: Hold, { source }: Hold): ModelError {
  const text = `"${source}" drives ${unknowns.describe(unknown)}, which "${old.source}" of an earlier stage still holds.`
  return new ModelError(`${text} Add "${old.source}" to release, or narrow the selection.`, source)
}

/** The first `known` followers are frozen already. */
function freeze({ scaled, constant, followers, beddings, holds }: Loading, known: number, lambda: number): void {
  addScaled(constant, lambda, scaled)
  scaled.fill(0)
  for (let k = known; k < followers.length; k++)
    if (!beddings.some((bedding) => bedding === followers[k])) followers[k] = frozen(followers[k], lambda)
  for (const [unknown, hold] of holds)
    holds.set(unknown, { ...hold, value: 0, reached: (hold.reached ?? 0) + lambda * hold.value })
}
