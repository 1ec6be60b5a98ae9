import type { Facet } from './facet'

/** Three nodes with (ux, uy, uz, rx, ry, rz) each, in global axes. */
const SIZE = 18
/** The plate's own unknowns: (w, β₁, β₂) at each corner. */
const OWN = 9

/**
 * The discrete Kirchhoff triangle (Batoz, Bathe and Ho 1980). The slope β = ∇w is quadratic. At the corners it follows
 * from the rotations; at the middle of an edge, from w being cubic and the normal slope being linear along that edge.
 *
 * One instance serves many facets, so that its buffers are allocated once.
 */
export class DktBending {
  /** β at the three corners and the three mid-edge points: two rows each. */
  private readonly slopes = new Float64Array(12 * OWN)
  /** (β₁,₁, β₂,₂, β₁,₂ + β₂,₁) at one point: three rows. */
  private readonly curvature = new Float64Array(3 * OWN)
  private readonly stiffness = new Float64Array(OWN * OWN)
  /** The rows of the stiffness, on the global unknowns. */
  private readonly turned = new Float64Array(OWN * SIZE)
  private readonly spin = new Float64Array(9)

  /** Adds ∫ Bᵀ D B dA to the matrix's lower triangle. The mid-edge rule is exact for it. */
  addStiffness(facet: Facet, D: readonly number[], matrix: Float64Array): void {
    const { e1, e2, normal, area } = facet
    const K = this.stiffness.fill(0)
    this.setSlopes(facet)
    for (let edge = 0; edge < 3; edge++) addProducts(K, area / 3, D, this.curvatureAt(facet, edge))
    const turned = toGlobal(facet, K, this.turned)
    for (let node = 0; node < 3; node++) {
      const w = 3 * node * SIZE
      for (let c = 0, i = 6 * node; c < 3; c++, i++) {
        for (let j = 0; j <= i; j++) matrix[i * SIZE + j] += normal[c] * turned[w + j]
        for (let j = 0; j <= i + 3; j++)
          matrix[(i + 3) * SIZE + j] += e1[c] * turned[w + 2 * SIZE + j] - e2[c] * turned[w + SIZE + j]
      }
    }
  }

  /**
   * Ties each node's rotation about the normal to the membrane's, ½(v,₁ − u,₂). Nothing else resists it where the
   * shell is flat, and the tie does no work in a rigid motion.
   */
  addDrilling({ e1, e2, normal, gradients }: Facet, stiffness: number, matrix: Float64Array): void {
    const { spin } = this
    for (let k = 0; k < 3; k++)
      for (let c = 0; c < 3; c++) spin[3 * k + c] = (gradients[k][0] * e2[c] - gradients[k][1] * e1[c]) / 2
    for (let a = 0; a < 3; a++) {
      for (let c = 0; c < 3; c++) {
        const moving = (6 * a + c) * SIZE
        const turning = moving + 3 * SIZE
        for (let b = 0; b <= a; b++) {
          for (let d = 0; d < 3; d++) {
            matrix[moving + 6 * b + d] += 3 * stiffness * spin[3 * a + c] * spin[3 * b + d]
            matrix[moving + 6 * b + 3 + d] -= stiffness * spin[3 * a + c] * normal[d]
            matrix[turning + 6 * b + d] -= stiffness * normal[c] * spin[3 * b + d]
            if (a === b) matrix[turning + 6 * b + 3 + d] += stiffness * normal[c] * normal[d]
          }
        }
      }
    }
  }

  /** The three rows of the curvature, at the middle of each edge. */
  curvatures(facet: Facet): Float64Array[][] {
    this.setSlopes(facet)
    return [0, 1, 2].map((edge) => {
      const B = toGlobal(facet, this.curvatureAt(facet, edge), new Float64Array(3 * SIZE))
      return [0, 1, 2].map((row) => B.subarray(row * SIZE, (row + 1) * SIZE))
    })
  }

  /** On an edge, with s = edge / length: β = ½(βi + βj) + s [3(wj − wi) / (2 length) − ¾ s·(βi + βj)] */
  private setSlopes({ corners }: Facet): void {
    const beta = this.slopes
    for (let i = 0; i < 3; i++) {
      const j = (i + 1) % 3
      const dx = corners[j][0] - corners[i][0]
      const dy = corners[j][1] - corners[i][1]
      for (let c = 0; c < 2; c++) {
        const row = (6 + 2 * i + c) * OWN
        const along = (c === 0 ? dx : dy) / (dx * dx + dy * dy)
        beta[(2 * i + c) * OWN + 3 * i + 1 + c] = 1
        beta[row + 3 * i] = -1.5 * along
        beta[row + 3 * j] = 1.5 * along
        beta[row + 3 * i + 1] = beta[row + 3 * j + 1] = (1 - c) / 2 - 0.75 * along * dx
        beta[row + 3 * i + 2] = beta[row + 3 * j + 2] = c / 2 - 0.75 * along * dy
      }
    }
  }

  /** At the middle of the edge that starts at corner `edge`. */
  private curvatureAt({ gradients }: Facet, edge: number): Float64Array {
    const { slopes } = this
    const B = this.curvature.fill(0)
    for (let point = 0; point < 6; point++) {
      const i = point % 3
      const j = (i + 1) % 3
      const Li = i === (edge + 2) % 3 ? 0 : 0.5
      const Lj = j === (edge + 2) % 3 ? 0 : 0.5
      // The quadratic shape functions are Li (2 Li − 1) at a corner and 4 Li Lj on an edge.
      const byI = point < 3 ? 4 * Li - 1 : 4 * Lj
      const byJ = point < 3 ? 0 : 4 * Li
      const dx = byI * gradients[i][0] + byJ * gradients[j][0]
      const dy = byI * gradients[i][1] + byJ * gradients[j][1]
      for (let k = 0; k < OWN; k++) {
        const betaX = slopes[2 * point * OWN + k]
        const betaY = slopes[(2 * point + 1) * OWN + k]
        B[k] += dx * betaX
        B[OWN + k] += dy * betaY
        B[2 * OWN + k] += dy * betaX + dx * betaY
      }
    }
    return B
  }
}

/** K += weight Bᵀ D B */
function addProducts(K: Float64Array, weight: number, D: readonly number[], B: Float64Array): void {
  for (let i = 0; i < OWN; i++) {
    const m1 = weight * (D[0] * B[i] + D[1] * B[OWN + i] + D[2] * B[2 * OWN + i])
    const m2 = weight * (D[3] * B[i] + D[4] * B[OWN + i] + D[5] * B[2 * OWN + i])
    const m3 = weight * (D[6] * B[i] + D[7] * B[OWN + i] + D[8] * B[2 * OWN + i])
    for (let j = 0; j <= i; j++) K[j * OWN + i] = K[i * OWN + j] += m1 * B[j] + m2 * B[OWN + j] + m3 * B[2 * OWN + j]
  }
}

/** Carries rows from the plate's own unknowns to the global ones: w = n·u, β₁ = −e₂·θ and β₂ = e₁·θ. */
function toGlobal({ e1, e2, normal }: Facet, rows: Float64Array, out: Float64Array): Float64Array {
  for (let k = 0; k < rows.length; k += 3) {
    for (let c = 0; c < 3; c++) {
      out[2 * k + c] = rows[k] * normal[c]
      out[2 * k + 3 + c] = rows[k + 2] * e1[c] - rows[k + 1] * e2[c]
    }
  }
  return out
}
