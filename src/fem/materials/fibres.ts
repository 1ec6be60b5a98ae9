import type { Fibre, FibreSection, StressState } from './fibre-section'
import { linearLaw, type MaterialLaw } from './law'
import type { Isotropic } from './material'

export type { Fibre, FibreSection, StressState }

/** The law of an isotropic material on a section. */
export function lawOf(material: Isotropic, section: FibreSection): MaterialLaw {
  if (material.kind === 'plastic') return material.lawOf(section)
  const law = linearLaw(section.stiffness)
  const { yield: strength } = material
  if (!strength) return law
  const fibres = new ModalFibres(material, section)
  return { ...law, yieldRatio: (strain) => fibres.largestStress(strain) / strength }
}

/** A strain that the elastic law only multiplies by `modulus`. The square of the von Mises stress is Σ weight · stress². */
interface Mode {
  readonly shape: readonly number[]
  readonly modulus: number
  readonly weight: number
}

/** Isotropic elasticity and the von Mises stress have the same eigenvectors (Simo and Hughes 1998, section 3.4). */
function modesOf(state: StressState, { young, poisson }: Pick<Isotropic, 'young' | 'poisson'>): Mode[] {
  const G = young / (2 * (1 + poisson))
  const mode = (modulus: number, weight: number, ...shape: number[]): Mode => ({
    shape: shape.map((value) => value / Math.hypot(...shape)),
    modulus,
    weight,
  })
  const shears = (first: number, count: number): Mode[] =>
    Array.from({ length: count }, (_, k) => mode(G, 3, ...Array<number>(first + k).fill(0), 1))
  if (state === 'uniaxial' || state === 'beam') return [mode(young, 1, 1), ...shears(1, Number(state === 'beam'))]
  const distortion = mode(2 * G, 3 / 2, 1, -1)
  if (state === 'plane stress') return [mode(young / (1 - poisson), 1 / 2, 1, 1), distortion, ...shears(2, 1)]
  const volume = mode(young / (1 - 2 * poisson), 0, 1, 1, 1)
  return [volume, distortion, mode(2 * G, 3 / 2, 1, 1, -2), ...shears(3, state === 'space' ? 3 : 1)]
}

/** The fibres of a section, with their strains in those modes. */
export class ModalFibres {
  readonly modes: readonly Mode[]
  readonly moduli: Float64Array
  readonly weights: Float64Array
  /** The number of the section's strains. */
  readonly size: number
  /** For each fibre, a row for each mode. */
  readonly rows: readonly Float64Array[]
  private readonly prestrains: readonly number[][]
  private readonly outer: readonly number[]
  private readonly buffer: Float64Array

  constructor(
    material: Pick<Isotropic, 'young' | 'poisson'>,
    readonly section: FibreSection,
  ) {
    const { state, fibres, stiffness, prestrain = [] } = section
    const [modes, size] = [(this.modes = modesOf(state, material)), (this.size = Math.sqrt(stiffness.length))]
    this.moduli = Float64Array.from(modes, ({ modulus }) => modulus)
    this.weights = Float64Array.from(modes, ({ weight }) => weight)
    this.rows = fibres.map(({ rows }) =>
      Float64Array.from({ length: modes.length * size }, (_, k) =>
        modes[Math.floor(k / size)].shape.reduce((sum, share, c) => sum + share * rows[c][k % size], 0),
      ),
    )
    this.prestrains = this.rows.map((rows) =>
      modes.map((_, i) => prestrain.reduce((sum, e, j) => sum + rows[i * size + j] * e, 0)),
    )
    this.outer = [...fibres.keys()].filter((fibre) => fibres[fibre].isOuter)
    this.buffer = new Float64Array(modes.length)
  }

  /** The array is used again for the next fibre. A term of a series after the first has no prestrain. */
  strainOf(fibre: number, strain: Float64Array, isTerm: boolean = false): Float64Array {
    const { size, buffer } = this
    const rows = this.rows[fibre]
    for (let i = 0; i < buffer.length; i++) {
      let sum = isTerm ? 0 : this.prestrains[fibre][i]
      for (let j = 0; j < size; j++) sum += rows[i * size + j] * strain[j]
      buffer[i] = sum
    }
    return buffer
  }

  /** Adds to the section's stress the share of one mode of one fibre. */
  addStress(fibre: number, mode: number, stress: number, out: Float64Array): void {
    const rows = this.rows[fibre]
    const force = this.section.fibres[fibre].weight * stress
    for (let j = 0; j < this.size; j++) out[j] += force * rows[mode * this.size + j]
  }

  /** The largest elastic von Mises stress. */
  largestStress(strain: Float64Array): number {
    const { moduli, weights } = this
    let largest = 0
    for (const fibre of this.outer) {
      const e = this.strainOf(fibre, strain)
      let squared = 0
      for (let i = 0; i < e.length; i++) squared += weights[i] * (moduli[i] * e[i]) ** 2
      largest = Math.max(largest, squared)
    }
    return Math.sqrt(largest)
  }
}

const LOBATTO = [
  [0.2092992179024789, 0.4124587946587039],
  [0.5917001814331423, 0.3411226924835044],
  [0.8717401485096066, 0.210704227143506],
  [1, 1 / 28],
].flatMap(([x, weight]) => [-x, x].map((place) => [(1 + place) / 4, weight / 4]))

/**
 * Places from −½ to ½ through a depth, with weights that add up to 1: Lobatto's rule of eight points on each half. It has
 * the faces, gives the elastic and the plastic moment exactly, and is within 0.8 % between them.
 */
export const THROUGH_DEPTH: readonly (readonly [place: number, weight: number])[] = LOBATTO.flatMap(
  ([place, weight]): [number, number][] =>
    place === 0
      ? [[0, 2 * weight]]
      : [
          [-place, weight],
          [place, weight],
        ],
).sort(([a], [b]) => a - b)
