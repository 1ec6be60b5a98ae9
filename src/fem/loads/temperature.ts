import { formatPoint } from '../../mesh/vec3'
import type { Heating } from '../assembly/material-points'
import type { Condition } from '../model/condition'
import type { Discretization } from '../model/discretization'
import { SOLID } from '../model/physics'
import type { LoadOptions } from './loads'

export interface Temperature {
  readonly change: number
  /** By how much more the top of a wall changes than its bottom. */
  readonly difference: number
  /** A factor on both. */
  readonly profile: (x: number, y: number, z: number) => number
}

/** A change of temperature, whose free strain leaves the strain before the material's law sees it. */
export function temperatureLoad(options: LoadOptions, { change, difference, profile }: Temperature): Condition {
  const at: Heating['at'] = (place) => {
    const factor = profile(...place)
    if (!Number.isFinite(factor))
      throw new Error(`profile has no finite value at ${formatPoint(place)}. Check its formula.`)
    return [factor * change, factor * difference]
  }
  return heating(options, { hasChange: change !== 0, hasDifference: difference !== 0 }, () => at)
}

export function heating(
  { source, where, scaled }: LoadOptions,
  { hasChange, hasDifference }: { readonly hasChange: boolean; readonly hasDifference: boolean },
  fieldOn: (discretization: Discretization) => Heating['at'],
): Condition {
  return {
    source,
    where,
    apply(discretization, loading) {
      discretization.require(SOLID, 'A temperature', where)
      const patches = discretization.elements(where)
      for (const { elements } of patches)
        for (const nodes of elements) for (const node of Array.from(nodes)) loading.tally.nodes.add(node)
      if (!hasChange && !hasDifference)
        return loading.warn('This load is zero, so it does nothing. Give it a value, or remove it.')
      const [covers, factors] = [discretization.cellTest(where), [Number(scaled), Number(!scaled)] as const]
      const at = fieldOn(discretization)
      for (const block of new Set(patches.map((patch) => patch.block))) {
        const expands = (k: number): boolean =>
          block.materials?.some(({ points }) => points.expansion[k]?.some(Boolean)) ?? true
        if (!block.heat) throw new Error(`The elements of "${block.source}" take no temperature. Narrow the selection.`)
        if (!expands(0) && !expands(1))
          loading.warn(`The material of "${block.source}" does not expand. Give it an expansion.`)
        else if (hasDifference && !expands(1))
          loading.warn(
            `The elements of "${block.source}" have no wall, so difference does nothing there. A solid takes a profile instead.`,
          )
        loading.heatings.push({ source, block, covers, at, factors })
      }
    },
  }
}
