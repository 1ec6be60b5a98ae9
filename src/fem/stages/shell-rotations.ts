import { Directors } from '../elements/shell/directors'
import type { Site } from '../model/discretization'
import { Loading, type Hold } from '../model/loading'
import { ModelError } from '../model/model-error'
import { frozen } from './frozen'
import { gatherLoading } from './gather'
import type { Stage } from './stage'

/**
 * A director's unknowns lie along axes that its supports choose, so a state carries over only if those stay as in the
 * first stage. Takes them out of `loading` and settles them apart, with their drives frozen. Returns the holds that
 * result, which belong back in `loading` once its moments are settled too.
 */
export function keepShellRotations(site: Site, loading: Loading, first: Stage): ReadonlyMap<number, Hold> {
  const { unknowns } = site
  const shells = site.bodies.filter(({ joints }) => joints instanceof Directors)
  const kept = new Loading(unknowns)
  if (shells.length === 0) return kept.holds

  const original = gatherLoading(site, first.conditions).holds
  for (const node of new Set(shells.flatMap(({ nodes }) => [...nodes]))) {
    for (const unknown of [3, 4, 5].map((component) => unknowns.find(node, component))) {
      const [before, now] = [original.get(unknown), loading.holds.get(unknown)]
      const turned = first.lambda * (before?.value ?? 0)
      const changed = before && now ? (now.value !== 0 || (now.reached ?? 0) !== turned) && now : (before ?? now)
      if (changed) {
        throw new ModelError(
          `element.shell cannot change how a rotation is held between stages, as "${changed.source}" would for ` +
            `${unknowns.describe(unknown)}. Hold the same rotations in every stage, or use element.dkt.`,
          changed.source,
        )
      }
      if (before) kept.holds.set(unknown, before)
      loading.holds.delete(unknown)
    }
  }
  shells[0].joints?.settle(kept)
  loading.followers.push(...kept.followers.map((drive) => frozen(drive, first.lambda)))
  return kept.holds
}
