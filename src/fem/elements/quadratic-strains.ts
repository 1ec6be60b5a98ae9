import { Algebra, lowerTriangle } from '../../autodiff/algebra'
import { recipes } from '../../autodiff/recipe'
import type { Product } from '../../autodiff/tape'
import { TapedTerm } from '../assembly/taped-term'

/**
 * How an element's strains follow from its nodal vectors, which are positions or directors:
 *
 *     samples  v_a = Σ_j weight_aj · (nodal vector j),    strains  e_s = Σ factor · (v_a·v_b − V_a·V_b)
 */
export interface StrainPattern {
  readonly samples: readonly (readonly number[])[]
  readonly strains: readonly (readonly { readonly factor: number; readonly a: number; readonly b: number }[])[]
  /** The sizes of the diagonal blocks of the stiffness. */
  readonly blocks: readonly number[]
}

export interface StrainElements {
  /** Three for each nodal vector, which give its change. */
  readonly unknowns: Int32Array
  /** −1 where an element takes the opposite of a nodal vector. */
  readonly signs?: Int8Array
  /** The undeformed nodal vectors, with those signs. */
  readonly reference: Float64Array
  /** The blocks of C, row by row. */
  readonly stiffness: Float64Array
}

const strainRecipe = recipes((pattern: StrainPattern) => {
  const tape = new Algebra()
  const nodal = pattern.samples[0].map(() => tape.times(tape.constant(1)[0], tape.unknown(3)))
  const [V, change] = [
    pattern.samples.map(() => tape.constant(3)),
    pattern.samples.map((row) => tape.blend(row, nodal)),
  ]
  // Formed from the changes, a small strain loses no digits.
  const strains = pattern.strains.map((terms) =>
    tape.sum(
      terms.flatMap(({ factor, a, b }) =>
        [0, 1, 2].flatMap((c): Product[] => [
          [factor, V[a][c], change[b][c]],
          [factor, change[a][c], V[b][c]],
          [factor, change[a][c], change[b][c]],
        ]),
      ),
    ),
  )
  const rest = [...strains]
  const stresses = pattern.blocks.flatMap((size) => tape.apply(tape.symmetricConstant(size), rest.splice(0, size)))
  return { tape, forces: tape.work(strains, stresses), stresses, readings: strains, symmetric: true }
})

/**
 * Elements with the energy ½ eᵀ C e, whose strains are scalar products of vectors. They are exact for any rigid motion.
 * Quadrature, assumed strains and the material are all in C. Their readings are the strains.
 */
export function quadraticStrains(pattern: StrainPattern, elements: StrainElements): TapedTerm {
  const { unknowns, signs, reference, stiffness } = elements
  const vectors = pattern.samples[0].length
  const perElement = pattern.blocks.reduce((sum, size) => sum + size * size, 0)
  return new TapedTerm(strainRecipe(pattern), unknowns, (element) => {
    const first = element * vectors
    const constants = Array.from({ length: vectors }, (_, j) => signs?.[first + j] ?? 1)
    for (const row of pattern.samples) {
      for (let c = 0; c < 3; c++) constants.push(row.reduce((sum, w, j) => sum + w * reference[3 * (first + j) + c], 0))
    }
    const C = [...stiffness.subarray(element * perElement, (element + 1) * perElement)]
    return constants.concat(...pattern.blocks.map((size) => lowerTriangle(C.splice(0, size * size), size)))
  })
}
