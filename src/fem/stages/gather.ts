import { addScaled } from '../../linalg/vector'
import { balanceEnclosures } from '../constraints/enclosure'
import type { Condition } from '../model/condition'
import type { Discretization } from '../model/discretization'
import { Loading, type Dirichlet } from '../model/loading'
import { blame, ModelError } from '../model/model-error'
import { Tally } from '../model/tally'
import { frozen } from './frozen'
import type { Past } from './stage'

/** The conditions of the earlier stages, frozen, and on top of them those that λ now multiplies. */
export function gatherLoading(discretization: Discretization, conditions: readonly Condition[], past?: Past): Loading {
  const loading = new Loading(discretization.dofs)
  loading.past = past
  for (const stage of past?.stages ?? []) {
    const known = loading.followers.length
    addStage(discretization, loading, stage.conditions)
    freeze(loading, known, stage.lambda)
  }
  loading.diagnostics.length = 0
  const tallies = addStage(discretization, loading, conditions)
  for (const tally of tallies) {
    const text = tally.idleness((unknown) => loading.prescribed.has(unknown))
    if (text) loading.diagnostics.push({ level: 'warning', text, source: tally.source })
  }
  loading.summaries = tallies.map((tally) => tally.summary())
  return loading
}

/** Balances a closed flow twice over: for the velocities that λ multiplies, and for those that are frozen. */
export function balanceFlow(discretization: Discretization, loading: Loading, source: string): void {
  balanceEnclosures(discretization, loading, source)
  if (!loading.past) return
  const earlier = new Loading(discretization.dofs)
  for (const [unknown, dirichlet] of loading.prescribed)
    earlier.prescribed.set(unknown, { ...dirichlet, value: dirichlet.reached ?? 0 })
  balanceEnclosures(discretization, earlier, source)
  addScaled(loading.constant, 1, earlier.scaled)
}

/** A new drive goes on from an earlier one, but may not move an earlier support. Walls prevail, as within a stage. */
function addStage(discretization: Discretization, loading: Loading, conditions: readonly Condition[]): Tally[] {
  const { prescribed } = loading
  const earlier = [...prescribed].filter(([, { wall }]) => !wall)
  for (const [unknown] of earlier) prescribed.delete(unknown)
  const ordered = conditions.toSorted((a, b) => Number(b.prevails ?? false) - Number(a.prevails ?? false))
  const tallies = ordered.map((condition) => blame(condition.source, () => apply(discretization, loading, condition)))

  const drives = new Set(earlier.flatMap(([, { reached, source }]) => (reached ? [source] : [])))
  for (const [unknown, old] of earlier) {
    const dirichlet = prescribed.get(unknown)
    if (dirichlet?.wall) continue
    if (!dirichlet || Math.abs(dirichlet.value) <= (dirichlet.slack ?? 0)) prescribed.set(unknown, old)
    else if (drives.has(old.source)) prescribed.set(unknown, { ...dirichlet, reached: old.reached })
    else throw stillHeld(discretization, unknown, old, dirichlet)
  }
  return tallies
}

function apply(discretization: Discretization, loading: Loading, condition: Condition): Tally {
  loading.tally = new Tally(condition.source, discretization.dofs)
  condition.apply(discretization, loading)
  for (const text of discretization.farPoints(condition.where ?? 'all')) loading.warn(text)
  return loading.tally
}

function stillHeld({ dofs }: Discretization, unknown: number, old: Dirichlet, { source }: Dirichlet): ModelError {
  const text = `"${source}" drives ${dofs.describe(unknown)}, which "${old.source}" of an earlier stage still holds.`
  return new ModelError(`${text} Add "${old.source}" to release, or narrow the selection.`, source)
}

/** The first `known` followers are frozen already. */
function freeze(
  { scaled, constant, followers, foundations, prescribed }: Loading,
  known: number,
  lambda: number,
): void {
  addScaled(constant, lambda, scaled)
  scaled.fill(0)
  for (let k = known; k < followers.length; k++)
    if (!foundations.some((foundation) => foundation === followers[k])) followers[k] = frozen(followers[k], lambda)
  for (const [unknown, dirichlet] of prescribed)
    prescribed.set(unknown, { ...dirichlet, value: 0, reached: (dirichlet.reached ?? 0) + lambda * dirichlet.value })
}
