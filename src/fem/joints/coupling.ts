import { EigenvalueDecomposition } from 'ml-matrix'
import { pointOf } from '../../mesh/mesh'
import { add, dot3, subtract, times, vec3, type Vec3 } from '../../mesh/vec3'
import { equationRecipes, type Equation } from '../constraints/equation'
import { constraintMoment, displacement } from '../dofs/fields'
import { blendForms, combineForms, type LinearForm } from '../dofs/linear-form'
import type { Frame } from '../frames/frame'
import { quaternion } from '../frames/quaternion'
import { combinePoints } from '../interpolation/geometry'
import { distribute, widthOf } from '../loads/loads'
import type { Discretization } from '../model/discretization'
import { rigidLink } from './equations'
import type { Joint } from './joint'

export interface CouplingOptions {
  readonly source: string
  readonly where: string
  readonly point: Vec3 | number
  /** What the means are taken over. */
  readonly over: 'faces' | 'edges' | 'nodes'
}

/** The means of a node's shape function N, and of N times the place. */
export interface Share {
  readonly node: number
  readonly weight: number
  readonly moment: Vec3
}

/** A second moment below this share of their sum is none, as about the line of an edge. */
const NO_INERTIA = 1e-8

/**
 * A node follows the rigid motion that fits the selection best, by least squares. So a load on it is spread over the
 * selection as over a bolt group, and nothing is stiffened.
 */
export function distributingCoupling({ source, where, point, over }: CouplingOptions): Joint {
  return {
    source,
    point,
    connect(discretization, { node }) {
      const { mesh, dofs, constraints, junctions, cellLength } = discretization
      if (discretization.blocks[0].isAxisymmetric)
        throw new Error('An axisymmetric solid cannot have a coupling. Use load.surface.')
      const shares = sharesOf(discretization, where, over)
      const origin = { source, node }
      const frame = junctions.newFrame(origin, junctions.stiffnessAt(shares[0].node))
      junctions.attach(origin, frame)

      const motions = shares.map((share) => dofs.formsAt(displacement, share.node))
      const centre = shares.reduce<Vec3>((sum, { moment }) => add(sum, moment), [0, 0, 0])
      const mean = blendForms(
        shares.map(({ weight }) => weight),
        motions,
      )
      const offset = subtract(pointOf(mesh, node), centre)
      constraints.add(origin, rigidLink(dofs.formsAt(displacement, node), mean, frame, offset, cellLength))

      const arms = shares.map(({ weight, moment }) => subtract(moment, times(centre, weight)))
      const places = shares.map((share) => subtract(pointOf(mesh, share.node), centre))
      constraints.add(origin, bestRotation(frame, arms, places, motions))
      for (const share of shares) junctions.link(share.node, node)
    },
  }
}

export function sharesOf(discretization: Discretization, where: string, over: CouplingOptions['over']): Share[] {
  const { mesh } = discretization
  const sums = new Map<number, number[]>()
  const addLoad = (node: number, load: readonly number[], weight: number): void => {
    const sum = sums.get(node) ?? [0, 0, 0, 0]
    sums.set(
      node,
      sum.map((value, k) => value + weight * load[k]),
    )
  }
  if (over === 'nodes') {
    for (const nodes of discretization.points(where))
      for (const node of nodes) addLoad(node, [1, ...pointOf(mesh, node)], 1 / nodes.length)
  } else {
    const patches = over === 'faces' ? discretization.surfaces(where) : discretization.edges(where)
    distribute(discretization, { addLoad }, patches, true, (patch, at, nodes) =>
      [1, ...combinePoints(mesh, nodes, at.values)].map((value) => value * widthOf(mesh, patch, at, nodes)),
    )
  }
  if (sums.size < 2) throw new Error(`"${where}" selects one node. Select the nodes that share the load.`)
  const total = [...sums.values()].reduce((sum, [weight]) => sum + weight, 0)
  return Array.from(sums, ([node, sum]) => ({ node, weight: sum[0] / total, moment: times(vec3(sum, 1), 1 / total) }))
}

/**
 * (R a)·Σ (R n) × (t n + m) = 0, summed over the principal axes n, where t is the mean of (r·n)² and m that of (r·n) u.
 * It says that the frame is the rotation in the polar decomposition of the mean deformation.
 */
const balanced = equationRecipes((tape) => {
  const pi = tape.unknown(4)
  const turned = (vector: readonly number[]): readonly number[] =>
    tape.mix([1, vector], [1, quaternion.turn(tape, pi, vector)])
  const twists = [0, 1, 2].map(() => {
    const [m, n, [t]] = [tape.unknown(3), tape.constant(3), tape.constant(1)]
    const change = quaternion.turn(tape, pi, n)
    return tape.mix([1, tape.cross(change, tape.times(t, n))], [1, tape.cross(turned(n), m)])
  })
  return [tape.dot(turned(tape.constant(3)), tape.blend([1, 1, 1], twists))]
})

function bestRotation(
  frame: Frame,
  arms: readonly Vec3[],
  places: readonly Vec3[],
  motions: readonly (readonly LinearForm[])[],
): Equation[] {
  const second = [0, 1, 2].map((i) =>
    [0, 1, 2].map((j) => arms.reduce((sum, arm, k) => sum + arm[i] * places[k][j], 0)),
  )
  const { realEigenvalues: moments, eigenvectorMatrix } = new EigenvalueDecomposition(second, { assumeSymmetric: true })
  const axes = moments.map((_, k) => vec3(eigenvectorMatrix.getColumn(k)))
  const sum = moments.reduce((a, b) => a + b)
  // In units of the radius of gyration, m is a displacement.
  const radius = Math.sqrt(sum)
  const means = axes.flatMap((axis, k) =>
    blendForms(
      arms.map((arm) => (moments[k] > NO_INERTIA * sum ? dot3(arm, axis) / radius : 0)),
      motions,
    ),
  )
  return axes.map((axis, k) => {
    const inertia = sum - moments[k]
    if (inertia <= NO_INERTIA * sum) return { form: combineForms(axis, frame.coordinates.slice(1)) }
    return {
      recipe: balanced(),
      operands: [...frame.coordinates, ...means],
      constants: [...axes.flatMap((n, j) => [...n, moments[j] / radius]), ...times(axis, radius / inertia)],
      multiplier: constraintMoment,
      stiffness: frame.stiffness,
    }
  })
}
