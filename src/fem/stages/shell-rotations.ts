import { Directors } from '../elements/shell/directors'
import type { Discretization } from '../model/discretization'
import { Loading, type Dirichlet } from '../model/loading'
import { ModelError } from '../model/model-error'
import { frozen } from './frozen'
import { gatherLoading } from './gather'
import type { Stage } from './stage'

/**
 * A director's unknowns lie along axes that its supports choose, so a state carries over only if those stay as in the
 * first stage. Takes them out of `loading` and settles them apart, with their drives frozen. Returns the holds that
 * result, which belong back in `loading` once its moments are settled too.
 */
export function keepShellRotations(
  discretization: Discretization,
  loading: Loading,
  first: Stage,
): ReadonlyMap<number, Dirichlet> {
  const { dofs } = discretization
  const shells = discretization.blocks.filter(({ joints }) => joints instanceof Directors)
  const kept = new Loading(dofs)
  if (shells.length === 0) return kept.prescribed

  const original = gatherLoading(discretization, first.conditions).prescribed
  for (const node of new Set(shells.flatMap(({ nodes }) => [...nodes]))) {
    for (const unknown of [3, 4, 5].map((component) => dofs.find(node, component))) {
      const [before, now] = [original.get(unknown), loading.prescribed.get(unknown)]
      const turned = first.lambda * (before?.value ?? 0)
      const changed = before && now ? (now.value !== 0 || (now.reached ?? 0) !== turned) && now : (before ?? now)
      if (changed) {
        throw new ModelError(
          `element.shell cannot change how a rotation is held between stages, as "${changed.source}" would for ` +
            `${dofs.describe(unknown)}. Hold the same rotations in every stage, or use element.dkt.`,
          changed.source,
        )
      }
      if (before) kept.prescribed.set(unknown, before)
      loading.prescribed.delete(unknown)
    }
  }
  shells[0].joints?.settle(kept)
  loading.followers.push(...kept.followers.map((drive) => frozen(drive, first.lambda)))
  return kept.prescribed
}
