import { Algebra } from '../../autodiff/algebra'
import { recipes } from '../../autodiff/recipe'
import { pointOf } from '../../mesh/mesh'
import { dot3, subtract, times, type Vec3 } from '../../mesh/vec3'
import { TapedTerm } from '../assembly/taped-term'
import { unit } from '../constraints/axes'
import type { Patch } from '../elements/part'
import { integrationPoints, spanned } from '../interpolation/geometry'
import type { Condition } from '../model/condition'
import type { Discretization } from '../model/discretization'
import { SOLID } from '../model/physics'
import { massesIn, widthOf, type LoadOptions } from './loads'

export interface Spin {
  readonly origin: Vec3
  readonly axis: Vec3
  /** ω², by which λ multiplies the load. */
  readonly squaredSpeed: number
}

/** Nodes with their mass matrix. */
interface Lump {
  readonly nodes: readonly number[]
  readonly masses: readonly (readonly number[])[]
}

/** The force ω² M P u that a displacement adds, where P projects across the axis. It softens what spins. */
const softening = recipes((size: number, components: number, scaled: boolean) => {
  const tape = new Algebra()
  const u = Array.from({ length: size }, () => tape.unknown(components))
  const [axis, factor] = [tape.constant(components), tape.dot(tape.constant(1), [tape.factors[scaled ? 0 : 1]], -1)]
  const across = u.map((each) => tape.mix([1, each], [-1, tape.times(tape.dot(axis, each), axis)]))
  const forces = u.flatMap(() => tape.times(factor, tape.combine(tape.constant(size), across)))
  return { tape, forces, symmetric: true }
})

/** The inertia of a steady spin, in axes that turn with it. It grows as a point moves outward. */
export function centrifugalLoad({ source, where, scaled }: LoadOptions, spin: Spin): Condition {
  const [{ origin, squaredSpeed }, axis] = [spin, unit('axis', spin.axis)]
  return {
    source,
    where,
    apply(discretization, loading) {
      discretization.require(SOLID, 'A centrifugal load')
      const { mesh, isPlane, blocks } = discretization
      if (blocks[0].isAxisymmetric && (Math.abs(axis[1]) !== 1 || origin[0] !== 0 || origin[2] !== 0))
        throw new Error('An axisymmetric solid spins about the y axis. Make that the axis, through the origin.')
      const batches = [
        ...discretization.patches(where).map((patch) => (patch.block.mass > 0 ? lumpsOf(discretization, patch) : [])),
        massesIn(discretization, loading, where).map(([node, mass]) => ({ nodes: [node], masses: [[mass]] })),
      ].filter(({ length }) => length > 0)
      if (batches.length === 0) throw new Error('Nothing that is selected has mass. Give the material a density.')
      const forceAt = (node: number): Vec3 => {
        const arm = subtract(pointOf(mesh, node), origin)
        return times(subtract(arm, times(axis, dot3(arm, axis))), squaredSpeed)
      }
      const components = isPlane ? 2 : 3
      for (const lumps of batches) {
        for (const { nodes, masses } of lumps) {
          const forces = nodes.map(forceAt)
          nodes.forEach((node, a) => forces.forEach((force, b) => loading.addLoad(node, force, masses[a][b], scaled)))
        }
        loading.followers.push(
          new TapedTerm(
            softening(lumps[0].nodes.length, components, scaled),
            discretization.motionOf(lumps.flatMap(({ nodes }) => nodes)),
            (k) => [...axis.slice(0, components), squaredSpeed, ...lumps[k].masses.flat()],
          ),
        )
      }
    },
  }
}

function lumpsOf({ mesh }: Discretization, patch: Patch): Lump[] {
  const pointsOf = integrationPoints(mesh, patch.interpolation)
  return patch.elements.map((element) => {
    const nodes = Array.from(element)
    const masses = nodes.map(() => nodes.map(() => 0))
    for (const point of pointsOf(nodes)) {
      const mass = patch.block.mass * point.weight * spanned(point.tangents) * widthOf(mesh, patch, point, nodes)
      point.values.forEach((Na, a) => point.values.forEach((Nb, b) => (masses[a][b] += mass * Na * Nb)))
    }
    return { nodes, masses }
  })
}
