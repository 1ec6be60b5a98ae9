import { Matrix } from 'ml-matrix'
import { lowerTriangle } from '../../../autodiff/algebra'
import { cross, dot3, length3, normalize, type Vec3 } from '../../../mesh/vec3'
import { gaussRule, serendipity } from '../../interpolation/interpolation'
import { strainsAlong, surfaceAxes, type Section } from '../../materials/section'

/*
 * The shell is x(ξ, η) + z d(ξ, η), with eight nodes for the surface x and for the director d. Its covariant Green
 * strains are quadratic in them:
 *
 *     ε_αβ = ½ x,α·x,β      κ_αβ = ½ (x,α·d,β + x,β·d,α)      2ε_α3 = x,α·d      (less their undeformed values)
 *
 * Stretching and bending are taken at 2 × 2 Gauss points, which relieves membrane locking. Transverse shear is
 * interpolated from the edges as in MITC8 (Bathe and Dvorkin 1986), which removes shear locking.
 *
 * Those ties leave out the shears ξ(1 − η²) along ξ and η(1 − ξ²) along η. Either one can cancel the bending of a
 * sawtooth at all four Gauss points, so a shell would buckle in that shape. Their sum must stay free, since it stands for
 * the deflection of the missing ninth node. Their difference vanishes for a smooth shape, and is resisted.
 */

export const GAUSS_POINTS = gaussRule(2, 2)
const G = Math.sqrt(1 / 3)

/** For the shear along ξ: the points (ξ, η) whose mean gives each tied value. Along η they are mirrored. */
// prettier-ignore
const TIES = [[[-G, -1]], [[G, -1]], [[-G, 1]], [[G, 1]], [[-G, 0], [G, 0]]]

/** Give the coefficient of ξ(1 − η²) from the shears at those points. */
const HOURGLASS_WEIGHTS = TIES.flat().map(([xi, eta]) => (eta === 0 ? 1 / 2 : -1 / 4) / xi)
/** The stiffness of that mode over that of the bending which it would cancel. More stiffens coarse, distorted meshes. */
const HOURGLASS_STIFFNESS = 1

function tieWeights(along: number, across: number): number[] {
  const bubble = 1 - across * across
  const edges = TIES.slice(0, 4).map(([[s, t]]) => ((1 + along / s) * (1 + across * t)) / 4 - bubble / 4)
  return [...edges, bubble]
}

/** A strain is Σ factor · (v_a·v_b − V_a·V_b), over some pairs of sampled vectors. */
type Strain = readonly { readonly factor: number; readonly a: number; readonly b: number }[]

interface StrainPattern {
  /** Each sampled vector v, as weights on the positions and then the directors of the nodes. */
  readonly samples: readonly (readonly number[])[]
  /** (ε, κ) at each Gauss point. */
  readonly inPlane: readonly (readonly Strain[])[]
  /** The tied shears, and the sawtooth mode. */
  readonly transverse: readonly (readonly Strain[])[]
}

export const SHELL_PATTERN: StrainPattern = (() => {
  const samples: number[][] = []
  const none = new Array<number>(8).fill(0)
  const ofSurface = (weights: readonly number[]): number => samples.push([...weights, ...none]) - 1
  const ofDirector = (weights: readonly number[]): number => samples.push([...none, ...weights]) - 1
  const term = (a: number, b: number, factor: number = 1): { factor: number; a: number; b: number } => ({
    factor,
    a,
    b,
  })

  const inPlane = GAUSS_POINTS.map(({ xi }) => {
    const { gradients } = serendipity.evaluate(xi)
    const [[x1, x2], [d1, d2]] = [gradients.map(ofSurface), gradients.map(ofDirector)]
    return [
      [term(x1, x1, 0.5)],
      [term(x2, x2, 0.5)],
      [term(x1, x2)],
      [term(x1, d1)],
      [term(x2, d2)],
      [term(x1, d2), term(x2, d1)],
    ]
  })
  const transverse = [0, 1].map((direction) =>
    TIES.map((points) =>
      points.map((point) => {
        const { values, gradients } = serendipity.evaluate(direction === 0 ? point : point.toReversed())
        return term(ofSurface(gradients[direction]), ofDirector(values), 1 / points.length)
      }),
    ),
  )
  const hourglass = transverse.flatMap((ties, direction) =>
    ties.flat().map(({ a, b }, k) => term(a, b, (direction === 0 ? 1 : -1) * HOURGLASS_WEIGHTS[k])),
  )
  return { samples, inPlane, transverse: [transverse.flat(), [hourglass]] }
})()

/** The undeformed surface at one point. */
export interface SurfacePoint {
  readonly normal: Vec3
  readonly axes: readonly Vec3[]
  /** Per unit area of the reference cell. */
  readonly area: number
  /** ∂(ξ, η)/∂s along axis 1, then along axis 2. */
  readonly rates: readonly [number, number, number, number]
}

export function surfacePointOf([a, b]: readonly Vec3[], direction?: Vec3): SurfacePoint {
  const normal = normalize(cross(a, b))
  const area = length3(cross(a, b))
  const axes = surfaceAxes(normal, direction)
  const [first, second] = [cross(b, normal), cross(normal, a)]
  const rate = (axis: number, dual: Vec3): number => dot3(axes[axis], dual) / area
  return { normal, axes, area, rates: [rate(0, first), rate(0, second), rate(1, first), rate(1, second)] }
}

/** Gives (ε, κ) in the surface's axes from the covariant ones. */
export function toSurfaceAxes({ rates }: SurfacePoint): Matrix {
  const T = strainsAlong(...rates)
  return Matrix.zeros(6, 6).setSubMatrix(T, 0, 0).setSubMatrix(T, 3, 3)
}

/** The lower triangles of the matrices that go with the pattern's transverse strains. They stay elastic. */
export function transverseStiffness(
  section: Section,
  surfaceAt: (xi: readonly number[]) => SurfacePoint,
  cellArea: number,
): number[] {
  const shear = Matrix.zeros(10, 10)
  for (const { xi, weight } of serendipity.quadrature) {
    const { rates, area } = surfaceAt(xi)
    const ties = [tieWeights(xi[0], xi[1]), tieWeights(xi[1], xi[0])]
    const T = new Matrix(
      [0, 2].map((row) => ties.flatMap((weights, along) => weights.map((w) => w * rates[row + along]))),
    )
    shear.add(
      T.transpose()
        .mmul(section.shear)
        .mmul(T)
        .mul(weight * area),
    )
  }
  return [...lowerTriangle(shear.to1DArray(), 10), cellArea * hourglassStiffness(section, surfaceAt([0, 0]))]
}

/** Per unit area. It is on the scale of bending, so it cannot lock, and a thick shell's own shear stiffness bounds it. */
function hourglassStiffness({ stiffness, shear }: Section, { rates }: SurfacePoint): number {
  // One over the square of half the cell's shorter side.
  const rate = Math.max(rates[0] ** 2 + rates[2] ** 2, rates[1] ** 2 + rates[3] ** 2)
  const bending = (HOURGLASS_STIFFNESS * rate ** 2 * (stiffness.get(3, 3) + stiffness.get(4, 4))) / 2
  return 1 / (1 / bending + 1 / (((8 / 45) * rate * shear.trace()) / 2))
}
