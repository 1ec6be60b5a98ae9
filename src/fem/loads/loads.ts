import type { Mesh } from '../../mesh/mesh'
import { times, vec3 } from '../../mesh/vec3'
import { valuesAt, type SpatialFunction } from '../constraints/flow'
import type { Patch } from '../elements/part'
import { combinePoints, integrationPoints, normalOf, spanned, type IntegrationPoint } from '../interpolation/geometry'
import type { Condition } from '../model/condition'
import type { Discretization } from '../model/discretization'
import type { Loading } from '../model/loading'
import { FLUID } from '../model/physics'
import { turningLoads } from './moments'

export interface LoadOptions {
  readonly source: string
  readonly where: string
  /** Whether λ multiplies the load. */
  readonly scaled: boolean
}

/** `load` is a force followed by a moment, on each selected node. */
export function pointLoad({ source, where, scaled }: LoadOptions, load: readonly number[]): Condition {
  return {
    source,
    where,
    apply(discretization, loading) {
      const points = discretization.points(where)
      loading.tally.points = points.length
      for (const nodes of points) {
        for (const node of nodes) {
          loading.addLoad(node, load, 1 / nodes.length, scaled)
          loading.pointLoaded.add(node)
        }
      }
    },
  }
}

/** The same on a rod, turning with its section. */
export function followerLoad({ source, where, scaled }: LoadOptions, load: readonly number[]): Condition {
  return {
    source,
    where,
    apply(discretization, loading) {
      const nodes = discretization.points(where).flat()
      loading.followers.push(...turningLoads(discretization, nodes, load, scaled))
      for (const node of nodes) loading.tally.addLoad(node, load, 1, scaled)
    },
  }
}

/** Per unit length, times a `profile` at each point. */
export function edgeLoad(
  { source, where, scaled }: LoadOptions,
  load: readonly number[],
  profile: SpatialFunction = () => 1,
): Condition {
  return {
    source,
    where,
    apply(discretization, loading) {
      if (discretization.blocks[0].isAxisymmetric)
        throw new Error('An edge of an axisymmetric solid is a surface. Use load.surface or load.pressure.')
      distribute(discretization, loading, discretization.edges(where), scaled, (_, { values }, nodes) => {
        const [factor] = valuesAt([profile], combinePoints(discretization.mesh, nodes, values))
        return load.map((value) => factor * value)
      })
    },
  }
}

/** Per unit area, in a fixed direction. */
export function surfaceLoad({ source, where, scaled }: LoadOptions, force: readonly number[]): Condition {
  return {
    source,
    where,
    apply(discretization, loading) {
      const { isPlane, physics, blocks } = discretization
      // Whole cells of a plane model are loaded over their area. Failing those, the edges of a solid are its faces.
      const onCells =
        isPlane && !blocks[0].isAxisymmetric && (physics === FLUID || discretization.patches(where).length > 0)
      if (onCells) return distribute(discretization, loading, discretization.elements(where), scaled, () => force)
      const density = overWidth(discretization, () => force)
      distribute(discretization, loading, discretization.surfaces(where), scaled, density)
    },
  }
}

/** Against the normal of the undeformed surface, or inward on the boundary of a flow or a solid. */
export function deadPressure({ source, where, scaled }: LoadOptions, pressure: number): Condition {
  return {
    source,
    where,
    apply: (discretization, loading) =>
      distribute(
        discretization,
        loading,
        discretization.surfaces(where),
        scaled,
        pressureDensity(discretization, pressure),
      ),
  }
}

/** Per unit volume of a fluid or a solid. */
export function bodyForce({ source, where, scaled }: LoadOptions, force: readonly SpatialFunction[]): Condition {
  return {
    source,
    where,
    apply(discretization, loading) {
      const patches = discretization.elements(where)
      const thin = patches.find(({ block }) => !block.isContinuum)?.block.source
      if (thin)
        throw new Error(
          `A body force is for fluids and solids, and "${thin}" is neither. Use load.surface or load.edge.`,
        )
      if (patches.some(({ block }) => discretization.coupling?.solids.includes(block) === false))
        throw new Error('A body force cannot act on a fluid whose mesh moves. Use load.gravity, or select the solid.')
      const density: Density = (_, { values }, nodes) =>
        valuesAt(force, combinePoints(discretization.mesh, nodes, values))
      distribute(discretization, loading, patches, scaled, overWidth(discretization, density))
    },
  }
}

export function gravity({ source, where, scaled }: LoadOptions, acceleration: readonly number[]): Condition {
  return {
    source,
    where,
    apply(discretization, loading) {
      const [patches, masses] = [discretization.patches(where), massesIn(discretization, loading, where)]
      if (patches.length + masses.length === 0) discretization.elements(where)
      if (patches.every(({ block }) => block.mass === 0) && masses.length === 0)
        throw new Error('Nothing has weight. Give the material a density.')
      if (discretization.blocks[0].isAxisymmetric && acceleration[0] !== 0)
        throw new Error('Gravity on an axisymmetric solid must be along its axis, which is y.')
      const weight = overWidth(discretization, ({ block }) => acceleration.map((value) => value * block.mass))
      distribute(discretization, loading, patches, scaled, weight)
      for (const { block, elements } of patches)
        loading.followers.push(...(block.eccentricWeight?.(vec3(acceleration), scaled, elements) ?? []))
      for (const [node, mass] of masses) loading.addLoad(node, acceleration, mass, scaled)
    },
  }
}

/** The point masses on the selected nodes. */
export function massesIn(discretization: Discretization, { masses }: Loading, where: string): [number, number][] {
  const nodes = new Set(masses.size > 0 ? discretization.nodes(where) : [])
  return [...masses].filter(([node]) => nodes.has(node))
}

type Density = (patch: Patch, point: IntegrationPoint, nodes: ArrayLike<number>) => readonly number[]

/** What a plane solid multiplies a length or an area by. It is 1 for other elements. */
export const widthOf = (mesh: Mesh, { block }: Patch, { values }: IntegrationPoint, nodes: ArrayLike<number>): number =>
  block.widthAt?.(combinePoints(mesh, nodes, values)) ?? 1

export const overWidth =
  ({ mesh }: Discretization, density: Density): Density =>
  (...place) => {
    const width = widthOf(mesh, ...place)
    return density(...place).map((value) => value * width)
  }

export const pressureDensity = (discretization: Discretization, pressure: number): Density =>
  overWidth(discretization, (_, { tangents }) => times(normalOf(tangents), -pressure / spanned(tangents)))

/** The nodal loads that do the same work as a distributed one. */
export function distribute(
  discretization: Discretization,
  loading: Pick<Loading, 'addLoad'>,
  patches: readonly Patch[],
  scaled: boolean,
  density: Density,
): void {
  for (const patch of patches) {
    const pointsOf = integrationPoints(discretization.mesh, patch.interpolation)
    for (const nodes of patch.elements) {
      for (const point of pointsOf(nodes)) {
        const [load, weight] = [density(patch, point, nodes), point.weight * spanned(point.tangents)]
        point.values.forEach((value, i) => loading.addLoad(nodes[i], load, value * weight, scaled))
      }
    }
  }
}
