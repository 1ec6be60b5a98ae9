import { nominalPointOf, sizeOf } from '../../mesh/mesh'
import { AXES, cross, dot3, formatPoint, perpendicular, subtract, type Axis, type Vec3 } from '../../mesh/vec3'
import { COMPONENTS, type Component } from '../dofs/fields'
import type { Condition } from '../model/condition'
import type { Discretization } from '../model/discretization'
import { axesOf, globalAxes, rotatedAxes, unit, type Axes, type AxesOptions } from './axes'
import { valuesAt, type SpatialFunction } from './flow'

/** Prescribes `value` times λ for some components of the selected nodes. */
export function prescribe(
  source: string,
  where: string,
  components: readonly Component[],
  value: number,
  axes: Axes = globalAxes,
): Condition {
  // Holding all three displacements means "stay in place", which holds in a plane too.
  const pinned = components.length === 3 && components.every((component) => component.startsWith('u'))
  return holding({ source, where, components, value, axes }, pinned || axes !== globalAxes ? [] : components)
}

export interface DriveOptions {
  readonly source: string
  readonly where?: string
  readonly component: Component
  readonly axes: Axes
  /** In a stage: whether the values are reached at λ = 1, and not added to where the stage starts. */
  readonly isTotal: boolean
}

type NodalValues = (discretization: Discretization) => ReadonlyMap<number, number>

/** `value` times a profile, at each selected node. */
export const profiled =
  (where: string, value: number, profile: SpatialFunction): NodalValues =>
  (discretization) => {
    const at = (node: number): number => value * valuesAt([profile], nominalPointOf(discretization.mesh, node))[0]
    return new Map(discretization.nodes(where).map((node) => [node, at(node)]))
  }

/** Prescribes λ times a value for one component: the same on all selected nodes, or its own for each. In degrees if it turns. */
export function drive({ component, ...options }: DriveOptions, value: number | NodalValues): Condition {
  const turns = component.startsWith('r')
  if (turns && options.isTotal)
    throw new Error('A rotation counts from where its stage starts. Turn total off, and give the further angle.')
  const holds = { ...options, components: [component], value, unit: turns ? Math.PI / 180 : 1 }
  return holding(holds, options.axes === globalAxes ? [component] : [])
}

export interface SymmetryOptions extends Pick<AxesOptions, 'origin' | 'axis'> {
  readonly source: string
  readonly where: string
  /** A global axis, the given `direction`, or at each node the direction round `axis`. */
  readonly normal: Axis | 'direction' | 'around'
  readonly direction: Vec3
}

/** Nothing crosses the plane, and nothing turns but about its normal. */
export function symmetry({ source, where, normal, direction, ...cylinder }: SymmetryOptions): Condition {
  const mirror = (axis: Axis, axes: Axes): Holding => {
    const turns = AXES.filter((other) => other !== axis).map((other): Component => `r${other}`)
    return { source, where, components: [`u${axis}`, ...turns], value: 0, axes }
  }
  if (normal === 'around')
    return holding(mirror('y', axesOf({ ...cylinder, axes: 'cylindrical', xAxis: [], zAxis: [] })), [])
  if (normal !== 'direction') return holding(mirror(normal, globalAxes), [`u${normal}`])
  const n = unit('direction', direction)
  const { apply, ...rest } = holding(mirror('x', rotatedAxes(n, perpendicular(n))), [])
  return {
    ...rest,
    apply(discretization, loading) {
      apply(discretization, loading)
      const points = discretization.nodes(where).map((node) => nominalPointOf(discretization.mesh, node))
      const slack = 1e-3 * sizeOf(discretization.mesh)
      const stray = points.findLast((point) => Math.abs(dot3(subtract(point, points[0]), n)) > slack)
      if (stray)
        loading.warn(
          `The selected nodes, such as ${formatPoint(points[0])} and ${formatPoint(stray)}, are not in one plane with this normal. Check direction.`,
        )
    },
  }
}

interface Holding {
  readonly source: string
  readonly where?: string
  readonly components: readonly Component[]
  readonly value: number | NodalValues
  readonly unit?: number
  readonly axes: Axes
  readonly isTotal?: boolean
}

/** It warns if the elements lack one of the `expected` components. */
function holding(holds: Holding, expected: readonly Component[]): Condition {
  const { source, where, components, value: given, unit = 1, axes, isTotal } = holds
  return {
    source,
    where,
    apply(discretization, loading) {
      const values = typeof given === 'number' ? undefined : given(discretization)
      const nodes = values ? [...values.keys()] : discretization.nodes(where ?? 'all')
      for (const node of nodes) {
        const value = unit * (values?.get(node) ?? Number(given))
        const point = nominalPointOf(discretization.mesh, node)
        const directions = axes(point)
        for (const component of components.map((name) => COMPONENTS.indexOf(name))) {
          const direction = directions[component % 3]
          if (!direction && value !== 0)
            throw new Error(
              `${formatPoint(point)} is on the axis, where this direction is not defined. Leave it out of the selection.`,
            )
          // On the axis, every direction across it is both outward and round.
          const first = direction ?? perpendicular(directions[2])
          for (const held of direction ? [first] : [first, cross(directions[2], first)])
            loading.prescribe(node, component, { value, source, isTotal }, held)
        }
      }
      const exists = (component: Component): boolean =>
        nodes.some((node) => discretization.hasComponent(node, COMPONENTS.indexOf(component)))
      const missing = (loading.tally.nodes.size === 0 ? components : expected).filter((component) => !exists(component))
      if (missing.length === 0) {
        if (given === 0 && components.every((name) => name.startsWith('r'))) loading.rotationSupports.set(source, nodes)
        return
      }
      const effect = components.some(exists) ? 'that part of this condition is ignored' : 'this condition does nothing'
      loading.warn(
        `These elements have no ${missing.join(', ')}, so ${effect}. They have ${COMPONENTS.filter(exists).join(', ')}.`,
      )
    },
  }
}
