import { diagonalOf, zeroMatrix, type SparseMatrix } from '../../linalg/sparse'
import type { Model } from '../model/model'

/** The diagonal of each element's mass matrix, scaled to keep its total (Hinton, Rock and Zienkiewicz 1976). */
export function lumpedMasses({ equations, discretization, loading }: Model): Float64Array {
  const masses = new Float64Array(equations.constant.pattern.size)
  for (const term of discretization.blocks.map((block) => block.inertia())) {
    const { width, unknowns } = term
    term.eachMatrix((element, matrix) => {
      let trace = 0
      for (let i = 0; i < width; i++) trace += matrix[i * (width + 1)]
      const share = trace && matrix.reduce((sum, entry) => sum + entry, 0) / trace
      for (let i = 0; i < width; i++) masses[unknowns[element * width + i]] += share * matrix[i * (width + 1)]
    })
  }
  for (const [node, mass] of loading.masses)
    for (const unknown of discretization.motionOf([node])) masses[unknown] += mass
  return masses
}

export function diagonalMass({ equations }: Model, masses: Float64Array): SparseMatrix {
  const matrix = zeroMatrix(equations.constant.pattern, true)
  masses.forEach((mass, i) => (matrix.lower[matrix.pattern.columnStart[i]] = mass))
  return matrix
}

/**
 * An unknown with stiffness and no mass, such as the rotation of a shell, gets just enough to be no faster than the rest.
 * It then follows them almost statically.
 */
export function lumpedMass(model: Model): SparseMatrix {
  const [{ equations, discretization, loading, problem }, masses] = [model, lumpedMasses(model)]
  const matrix = zeroMatrix(equations.constant.pattern, true)
  for (const term of equations.constraining)
    term.eachTangent(problem.path.offset, equations.scatterOf(term).into(matrix))
  const ofJoints = diagonalOf(matrix)
  const stiffnesses = diagonalOf(equations.tangent(problem.path.offset)).map((all, i) => Math.max(0, all - ofJoints[i]))
  const fastest = masses.reduce((most, mass, i) => (mass > 0 ? Math.max(most, stiffnesses[i] / mass) : most), 0)
  const rotary = discretization.blocks.flatMap((block) => (block.mass > 0 && block.rotaryInertia?.()) || [])
  const turning = new Set([...rotary, ...loading.rotaryMasses].flatMap(({ unknowns }) => [...unknowns]))
  return diagonalMass(
    model,
    masses.map((mass, i) => mass || (turning.has(i) ? 0 : stiffnesses[i] / fastest || 0)),
  )
}
