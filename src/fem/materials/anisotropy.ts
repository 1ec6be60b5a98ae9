import { CholeskyDecomposition, inverse, Matrix } from 'ml-matrix'
import type { Anisotropic, Layered } from './material'

/** Where each of the strains 11, 22, 33, 12, 23, 31 stands in the order 11, 22, 33, 12, 13, 23 of a user's table. */
const IN_TABLE = [0, 1, 2, 3, 5, 4]

const isPositive = (matrix: Matrix): boolean => new CholeskyDecomposition(matrix).isPositiveDefinite()

export function anisotropicMaterial(
  rows: readonly (readonly number[])[],
  density: number,
  expansion: readonly number[],
): Anisotropic {
  if (rows.length !== 6) throw new Error(`stiffness has ${rows.length} rows. Give six: 11, 22, 33, 12, 13 and 23.`)
  const size = Math.max(...rows.flat().map(Math.abs))
  rows.forEach((row, i) => {
    const j = row.findIndex((entry, j) => Math.abs(entry - rows[j][i]) > 1e-6 * size)
    if (j < 0) return
    throw new Error(
      `stiffness must be symmetric, but row ${i + 1} has ${row[j]} in column ${j + 1}, and row ${j + 1} has ${rows[j][i]} in column ${i + 1}.`,
    )
  })
  const stiffness = new Matrix(IN_TABLE.map((i) => IN_TABLE.map((j) => (rows[i][j] + rows[j][i]) / 2)))
  if (!isPositive(stiffness))
    throw new Error('stiffness is not positive definite, so some strain would need no work. Check its numbers.')
  return { kind: 'anisotropic', stiffness: stiffness.to1DArray(), density, expansion }
}

/** An orthotropic material in all three directions. */
export function inSpace({ plies }: Layered): Anisotropic {
  if (plies.length > 1 || plies[0].angle !== 0)
    throw new Error(
      'A solid takes no laminate. Give each layer its own element.solid, with material.orthotropic and its direction1.',
    )
  const [{ young1, young2, poisson12, shear12, shear13, shear23, density, expansion1 = 0, expansion2 = 0 }] = plies
  const [{ young3 = young2, poisson13 = poisson12, poisson23 = young2 / (2 * shear23) - 1 }] = plies
  const [{ expansion3 = expansion2 }] = plies
  const compliance = Matrix.diag([young1, young2, young3, shear12, shear23, shear13].map((modulus) => 1 / modulus))
  // prettier-ignore
  for (const [i, j, entry] of [[0, 1, poisson12 / young1], [0, 2, poisson13 / young1], [1, 2, poisson23 / young2]])
    compliance.set(i, j, -entry).set(j, i, -entry)
  if (!isPositive(compliance))
    throw new Error(
      'The Poisson’s ratios of the orthotropic material are too large for its moduli. Check young3, poisson13 and poisson23.',
    )
  const expansion = [expansion1, expansion2, expansion3]
  return { kind: 'anisotropic', stiffness: inverse(compliance).to1DArray(), density, expansion }
}
