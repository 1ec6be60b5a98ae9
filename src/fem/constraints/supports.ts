import { AXES, type Axis } from '../../mesh/vec3'
import { COMPONENTS, type Component } from '../dofs/fields'
import type { Condition } from '../model/condition'

/** Prescribes `value` times λ for some components of the selected nodes. */
export function prescribe(source: string, where: string, components: readonly Component[], value: number): Condition {
  // Holding all three displacements means "stay in place", which holds in a plane too.
  const pinned = components.length === 3 && components.every((component) => component.startsWith('u'))
  return holding(source, where, components, value, pinned ? [] : components)
}

/** Nothing crosses the plane, and nothing turns but about its normal. */
export function symmetry(source: string, where: string, normal: Axis): Condition {
  const turns = AXES.filter((axis) => axis !== normal).map((axis): Component => `r${axis}`)
  return holding(source, where, [`u${normal}`, ...turns], 0, [`u${normal}`])
}

/** It warns if the elements lack one of the `expected` components. */
function holding(
  source: string,
  where: string,
  components: readonly Component[],
  value: number,
  expected: readonly Component[],
): Condition {
  return {
    source,
    where,
    apply(discretization, loading) {
      const nodes = discretization.nodes(where)
      for (const node of nodes) {
        for (const component of components) loading.prescribe(node, COMPONENTS.indexOf(component), { value, source })
      }
      const exists = (component: Component): boolean =>
        nodes.some((node) => discretization.hasComponent(node, COMPONENTS.indexOf(component)))
      const missing = expected.filter((component) => !exists(component))
      if (missing.length === 0) {
        if (value === 0 && components.every((name) => name.startsWith('r'))) loading.rotationSupports.set(source, nodes)
        return
      }
      const effect = components.some(exists) ? 'that part of this condition is ignored' : 'this condition does nothing'
      loading.warn(
        `These elements have no ${missing.join(', ')}, so ${effect}. They have ${COMPONENTS.filter(exists).join(', ')}.`,
      )
    },
  }
}
