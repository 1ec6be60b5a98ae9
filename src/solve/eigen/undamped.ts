import { Krylov } from '../../linalg/krylov'
import type { LinearSolver } from '../../linalg/linear-solver'
import { addProduct, zeroMatrix, type SparseMatrix } from '../../linalg/sparse'
import { addCombination, dot, norm, scale } from '../../linalg/vector'

/** [faces + E(f) core − ω² mass] u = 0, with a complex E. The matrices are symmetric, and share a pattern. */
export interface Viscoelastic {
  readonly size: number
  readonly faces: SparseMatrix
  readonly core: SparseMatrix
  readonly mass: SparseMatrix
  modulus(frequency: number): readonly [storage: number, loss: number]
}

export interface UndampedMode {
  /** The core's real modulus, for which it is a mode. */
  readonly modulus: number
  readonly omega: number
  /** Of unit length. */
  readonly shape: Float64Array
}

const TOLERANCE = 1e-11

export function times(matrix: SparseMatrix, x: Float64Array): Float64Array {
  const product = new Float64Array(matrix.pattern.size)
  addProduct(matrix, x, product)
  return product
}

/** K − ω² M, for a real modulus. */
export function dynamicStiffness({ faces, core, mass }: Viscoelastic, modulus: number, omega: number): SparseMatrix {
  const matrix = zeroMatrix(faces.pattern, true)
  addCombination(matrix.lower, [1, modulus, -(omega ** 2)], [faces.lower, core.lower, mass.lower])
  return matrix
}

/** The lowest modes, ascending. There are fewer than `count` if the system has no more. */
export function undampedModes(
  system: Viscoelastic,
  modulus: number,
  count: number,
  solver: LinearSolver,
): UndampedMode[] {
  const stiffness = dynamicStiffness(system, modulus, 0)
  const factors = solver.factorize(stiffness)
  const apply = (x: Float64Array): Float64Array => {
    const image = times(system.mass, x)
    factors.solve(image)
    return image
  }
  const space = new Krylov(system.size, (vectors) => vectors.map(apply))
  for (;;) {
    space.grow(12 + 2 * count)
    const pairs = space.ritzPairs().sort((a, b) => b.re - a.re)
    const wanted = pairs.filter(({ re }) => re > 1e-12 * pairs[0].re).slice(0, count)
    if (!space.exhausted && wanted.some(({ error }) => error > TOLERANCE)) continue
    // One more inverse iteration removes the traces of stiff modes, which would dominate the residual.
    const shapes = wanted.map((pair) => apply(pair.vector()[0]))
    factors.release()
    return shapes.map((shape) => ({
      modulus,
      omega: Math.sqrt(dot(shape, times(stiffness, shape)) / dot(shape, times(system.mass, shape))),
      shape: scale(shape, 1 / norm(shape)),
    }))
  }
}
