import { AXES, type Axis } from '../../mesh/vec3'
import { COMPONENTS, type Component } from '../unknowns'
import type { Condition } from './condition'

/** Prescribes `value` times λ for some components of the selected nodes. */
export function prescribe(source: string, where: string, components: readonly Component[], value: number): Condition {
  return {
    source,
    apply(site, loading) {
      for (const node of site.nodes(where)) {
        for (const component of components) loading.hold(node, COMPONENTS.indexOf(component), { value, source })
      }
    },
  }
}

/** Nothing crosses the plane, and nothing turns but about its normal. */
export function symmetry(source: string, where: string, normal: Axis): Condition {
  const turns = AXES.filter((axis) => axis !== normal).map((axis): Component => `r${axis}`)
  return prescribe(source, where, [`u${normal}`, ...turns], 0)
}
