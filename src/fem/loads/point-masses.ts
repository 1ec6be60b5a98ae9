import { EigenvalueDecomposition } from 'ml-matrix'
import { lowerTriangle } from '../../autodiff/algebra'
import { RateTerm } from '../assembly/rate-term'
import { quaternion } from '../frames/quaternion'
import { rotaryRecipe } from '../frames/spin'
import type { Condition } from '../model/condition'
import type { Discretization } from '../model/discretization'
import { SOLID } from '../model/physics'
import { onlyFrameAt, unknownsOf } from './moments'

/** The inertia tensor of the entries xx, yy, zz and xy, xz, yz, row by row. It is missing if they are all 0. */
export function inertiaTensor([xx, yy, zz]: readonly number[], [xy, xz, yz]: readonly number[]): number[] | undefined {
  // prettier-ignore
  const rows = [[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]]
  if (!rows.flat().some(Boolean)) return undefined
  const moments = new EigenvalueDecomposition(rows, { assumeSymmetric: true }).realEigenvalues
  if (Math.min(...moments) < -1e-6 * Math.max(...moments))
    throw new Error('This body would have a negative inertia about some axis. Check inertia and products.')
  return rows.flat()
}

/** A mass on each selected node, and perhaps an inertia tensor. It comes before the loads, so that gravity finds it. */
export const pointMasses = (source: string, where: string, mass: number, inertia?: readonly number[]): Condition => ({
  source,
  where,
  prevails: true,
  apply(discretization, { masses, rotaryMasses, tally }) {
    discretization.require(SOLID, 'A point mass')
    const points = discretization.points(where)
    tally.points = points.length
    for (const nodes of points)
      for (const node of nodes) masses.set(node, (masses.get(node) ?? 0) + mass / nodes.length)
    if (!inertia) return
    const bodies = points.flatMap((nodes) =>
      nodes.map((node) => ({
        unknowns: quaternionOf(discretization, node),
        constants: lowerTriangle(inertia, 3).map((entry) => entry / nodes.length),
      })),
    )
    rotaryMasses.push(new RateTerm(rotaryRecipe(), bodies))
  },
})

function quaternionOf(discretization: Discretization, node: number): number[] {
  const frame = discretization.hasComponent(node, 3) && onlyFrameAt(discretization, node, 'An inertia')
  if (frame && frame.parametrization === quaternion && !frame.normal) return unknownsOf(frame)
  throw new Error(
    `An inertia needs a node that turns about every axis, unlike that at ${discretization.dofs.placeOf(node)}. Select a node of a rod, or that of a condition.rigid.`,
  )
}
