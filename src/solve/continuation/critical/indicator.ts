import { determinant, inverse, Matrix } from 'ml-matrix'
import { repeatableRandom } from '../../../linalg/random'
import { addCombination, dot, norm, scale } from '../../../linalg/vector'
import { expansionOf } from '../../expansion'
import { fixedLoad } from '../../load-factor'
import type { State } from '../../problem'
import type { Tangent } from '../../tangent'
import type { Workspace } from '../../workspace'
import { orthonormalize } from '../series/gram-schmidt'
import { padeDenominator, padeWeights } from '../series/pade'

/** The indicator along one step, as a Padé approximant in the step's parameter t. */
export interface IndicatorArc {
  value(t: number): number
  /** The value times its denominator, which has its zeros and not its poles. */
  numerator(t: number): number
  /** The response that takes no force, where the value is zero. */
  mode(t: number): State
}

/** The perturbation is expanded with this factor, which leaves nothing of the path's own terms beside it. */
const DOMINANT = 2 ** 100

/**
 * The bifurcation indicator det G of Jamal et al. (2000), and for one force that of Cadou, Potier-Ferry and Cochelin
 * (2006). With k fictitious forces F, the responses V solve
 *
 *     K V = F G,    Fᵀ V = its value at the start of the path
 *
 * so G is a reduced stiffness. It starts as the identity, and is singular exactly where K is.
 */
export class Indicator {
  private readonly forces: State[]
  private readonly reference: Matrix

  constructor(
    private readonly workspace: Workspace,
    origin: Tangent,
    count: number,
  ) {
    // The response to a random force is smooth, so as a force it stirs the low modes, which are the ones that buckle.
    const random = repeatableRandom()
    const noise = (): State => origin.state.map(() => random() - 0.5)
    // Held unknowns have no equation, so the tangent's image is zero there.
    const moving = (x: State): State => {
      const image = new Float64Array(x.length)
      origin.linearization.addProduct(x, image)
      return x.map((value, i) => (image[i] === 0 ? 0 : value))
    }
    this.forces = orthonormalize(
      Array.from({ length: count }, () => moving(origin.cancel(noise(), fixedLoad))),
      dot,
    ).basis
    this.reference = this.project(this.responses(origin))
  }

  /** Two approximants, of the series' order and of one less. Where they agree, they can be trusted. */
  along(tangent: Tangent, path: readonly State[]): [IndicatorArc, IndicatorArc] {
    const responses = this.responses(tangent)
    const stiffness = inverse(this.project(responses))
    const combine = (weights: Matrix, onto: readonly State[]): State[] =>
      onto.map((vector, m) => addCombination(vector, weights.getColumn(m), responses))
    const G = [stiffness.mmul(this.reference)]
    const V = [
      combine(
        G[0],
        responses.map((response) => response.map(() => 0)),
      ),
    ]

    // In R(Z(a) + aⁿ⁺¹ V(a)), the orders n + 1 to 2n + 1 are exactly those of K(Z(a)) V(a).
    const expansions = this.forces.map(() => expansionOf(this.workspace.problem, tangent.state, 2 * path.length + 1))
    for (const expansion of expansions) for (const term of path) expansion.push(term)
    for (let p = 1; p <= path.length; p++) {
      const free = expansions.map((expansion, m) => {
        const forces = expansion.push(scale(V[p - 1][m].slice(), DOMINANT / norm(V[0][m])))
        return tangent.cancel(scale(forces, norm(V[0][m]) / DOMINANT), fixedLoad)
      })
      G.push(stiffness.mmul(this.project(free)).neg())
      V.push(combine(G[p], free))
    }
    return [approximant(G, V), approximant(G.slice(0, -1), V.slice(0, -1))]
  }

  private responses(tangent: Tangent): State[] {
    return this.forces.map((force) => scale(tangent.cancel(force, fixedLoad), -1))
  }

  private project(vectors: readonly State[]): Matrix {
    return new Matrix(this.forces.map((force) => vectors.map((vector) => dot(force, vector))))
  }
}

function approximant([first, ...G]: readonly Matrix[], [start, ...V]: readonly State[][]): IndicatorArc {
  const stacked = V.map((vectors) => {
    const all = new Float64Array(vectors.length * start[0].length)
    vectors.forEach((vector, m) => all.set(scale(vector.slice(), 1 / norm(start[m])), m * vector.length))
    return all
  })
  const d = padeDenominator(stacked, dot)
  const matrixAt = (t: number): Matrix =>
    padeWeights(d, G.length, t).reduce((sum, weight, p) => sum.add(Matrix.mul(G[p], weight)), first.clone())
  const value = (t: number): number => determinant(matrixAt(t))
  return {
    value,
    numerator: (t) => value(t) * d.reduceRight((sum, coefficient) => sum * t + coefficient),
    mode(t) {
      const weights = padeWeights(d, G.length, t)
      const responses = start.map((vector, m) =>
        addCombination(
          vector.slice(),
          weights,
          V.map((vectors) => vectors[m]),
        ),
      )
      const [shares] = inverse(matrixAt(t), true)
        .transpose()
        .to2DArray()
        .sort((a, b) => Math.hypot(...b) - Math.hypot(...a))
      return start.length === 1 ? responses[0] : addCombination(new Float64Array(start[0].length), shares, responses)
    },
  }
}
