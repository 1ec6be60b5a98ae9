import { Algebra } from '../../../autodiff/algebra'
import { recipes } from '../../../autodiff/recipe'
import type { Slots } from '../../../autodiff/tape'
import type { Mesh } from '../../../mesh/mesh'
import type { Vec3 } from '../../../mesh/vec3'
import { TapedTerm } from '../../assembly/taped-term'
import type { Term, Values } from '../../assembly/term'
import type { DofHandler } from '../../dofs/dof-handler'
import { displacement } from '../../dofs/fields'
import { pointsOf } from '../../interpolation/geometry'
import { BARS, membraneStiffness } from './membrane-stiffness'

/**
 * A membrane of flat triangles, in natural strains (Argyris). The Green strain of a triangle is fixed by the lengths of
 * its edges, so an element is a few coupled bars D. It is quadratic in the displacement and blind to rigid motion:
 *
 *     e = D·Δu + ½ Δu·Δu,    s = C e
 */
const membraneRecipe = recipes((corners: number) => {
  const tape = new Algebra()
  const u = Array.from({ length: corners }, () => tape.unknown(3))
  const strains = barStrains(tape, u)
  const stresses = tape.apply(tape.symmetricConstant(strains.length), strains)
  return { tape, forces: tape.work(strains, stresses), stresses, symmetric: true }
})

/** Their constants are those of `barVectors`. */
export const barStrains = (tape: Algebra, u: readonly Slots[]): Slots =>
  barsOf(u.length).map(([tail, head]) => {
    const [D, change] = [tape.constant(3), tape.mix([1, u[head]], [-1, u[tail]])]
    return tape.total(tape.dot(D, change), tape.dot(change, change, 0.5))
  })

export function barVectors(corners: readonly Vec3[]): number[] {
  const ends = BARS[corners.length]
  const vectors: number[] = []
  for (let k = 0; k < ends.length; k += 2)
    for (let c = 0; c < 3; c++) vectors.push(corners[ends[k + 1]][c] - corners[ends[k]][c])
  return vectors
}

const barsOf = (corners: number): number[][] =>
  BARS[corners].flatMap((tail, k, ends) => (k % 2 === 0 ? [[tail, ends[k + 1]]] : []))

/** The membrane of cells that all have one count of corners. */
export function membraneOf(
  mesh: Mesh,
  outlines: readonly number[][],
  dofs: DofHandler,
  stretching: (corners: readonly Vec3[]) => number[],
): Term {
  return new TapedTerm(membraneRecipe(outlines[0].length), dofs.add([displacement], outlines.flat()), (element) => {
    const corners = pointsOf(mesh, outlines[element])
    return barVectors(corners).concat(membraneStiffness(corners, stretching(corners)))
  })
}

/** The largest angle, in radians, by which an edge of the triangles has turned. */
export function largestTurn({ points }: Mesh, triangles: Int32Array, dofs: DofHandler, at: Values): number {
  const unknowns = dofs.table(displacement)
  let least = 1
  for (let k = 0; k < triangles.length; k++) {
    const tail = triangles[k]
    const head = triangles[k % 3 === 2 ? k - 2 : k + 1]
    let before = 0
    let after = 0
    let product = 0
    for (let c = 0; c < 3; c++) {
      const D = points[3 * head + c] - points[3 * tail + c]
      const d = D + at[unknowns[3 * head + c]] - at[unknowns[3 * tail + c]]
      before += D * D
      after += d * d
      product += D * d
    }
    least = Math.min(least, product / Math.sqrt(before * after))
  }
  return Math.acos(Math.max(-1, least))
}
