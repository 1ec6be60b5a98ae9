import { Algebra } from '../../../autodiff/algebra'
import type { Product } from '../../../autodiff/tape'
import type { Vec3 } from '../../../mesh/vec3'
import type { MaterialStatement } from '../../assembly/material-recipe'
import { SHELL_PATTERN } from './strains'

const { samples, inPlane, transverse } = SHELL_PATTERN

/** The shell's unknowns are the changes of its eight positions and then of its eight directors. */
export const shellStatement: MaterialStatement = (stressesOf) => {
  const tape = new Algebra()
  const nodal = samples[0].map(() => tape.times(tape.constant(1)[0], tape.unknown(3)))
  const [V, change] = [samples.map(() => tape.constant(3)), samples.map((row) => tape.blend(row, nodal))]
  // Formed from the changes, a small strain loses no digits.
  const [atPoints, shears] = [inPlane, transverse].map((groups) =>
    groups.map((strains) =>
      strains.map((terms) =>
        tape.sum(
          terms.flatMap(({ factor, a, b }) =>
            [0, 1, 2].flatMap((c): Product[] => [
              [factor, V[a][c], change[b][c]],
              [factor, change[a][c], V[b][c]],
              [factor, change[a][c], change[b][c]],
            ]),
          ),
        ),
      ),
    ),
  )
  const shearForces = shears.flatMap((strains) => tape.apply(tape.symmetricConstant(strains.length), strains))
  const stresses = [...stressesOf(tape, atPoints).flat(), ...shearForces]
  const forces = tape.work([...atPoints, ...shears].flat(), stresses)
  return { tape, forces, stresses, readings: atPoints.flat(), symmetric: true }
}

/**
 * The recipe's constants for the undeformed nodal vectors. A sign is −1 where the element takes the opposite of a
 * director that it shares.
 */
export function shellConstants(vectors: readonly Vec3[], signs: readonly number[], shear: readonly number[]): number[] {
  const constants = [...signs]
  for (const row of samples) {
    for (let c = 0; c < 3; c++) constants.push(row.reduce((sum, w, j) => sum + w * signs[j] * vectors[j][c], 0))
  }
  return constants.concat(shear)
}
