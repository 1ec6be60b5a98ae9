import type { Facet } from './facet'

/** Three nodes with (ux, uy, uz, rx, ry, rz) each, in global axes. */
const SIZE = 18

/**
 * The discrete Kirchhoff triangle (Batoz, Bathe and Ho 1980). The slope β = ∇w is quadratic. At the corners it follows
 * from the rotations; at the middle of an edge, from w being cubic and the normal slope being linear along that edge.
 *
 * One instance serves many facets, so that its buffers are allocated once.
 */
export class DktBending {
  /** β at the three corners and the three mid-edge points: two rows each. */
  private readonly slopes = new Float64Array(12 * SIZE)
  /** (β₁,₁, β₂,₂, β₁,₂ + β₂,₁) at one point: three rows. */
  private readonly curvature = new Float64Array(3 * SIZE)
  private readonly twist = new Float64Array(SIZE)

  /** Adds ∫ Bᵀ D B dA to the matrix's lower triangle. The mid-edge rule is exact for it. */
  addStiffness(facet: Facet, D: readonly number[], matrix: Float64Array): void {
    const weight = facet.area / 3
    this.setSlopes(facet)
    for (let edge = 0; edge < 3; edge++) {
      const B = this.curvatureAt(facet, edge)
      for (let i = 0; i < SIZE; i++) {
        const m1 = weight * (D[0] * B[i] + D[1] * B[SIZE + i] + D[2] * B[2 * SIZE + i])
        const m2 = weight * (D[3] * B[i] + D[4] * B[SIZE + i] + D[5] * B[2 * SIZE + i])
        const m3 = weight * (D[6] * B[i] + D[7] * B[SIZE + i] + D[8] * B[2 * SIZE + i])
        for (let j = 0; j <= i; j++) matrix[i * SIZE + j] += m1 * B[j] + m2 * B[SIZE + j] + m3 * B[2 * SIZE + j]
      }
    }
  }

  /**
   * Ties each node's rotation about the normal to the membrane's, ½(v,₁ − u,₂). Nothing else resists it where the
   * shell is flat, and the tie does no work in a rigid motion.
   */
  addDrilling({ e1, e2, normal, gradients }: Facet, stiffness: number, matrix: Float64Array): void {
    const { twist } = this
    for (let node = 0; node < 3; node++) {
      for (let k = 0; k < 3; k++) {
        for (let c = 0; c < 3; c++) {
          twist[6 * k + c] = (gradients[k][1] * e1[c] - gradients[k][0] * e2[c]) / 2
          twist[6 * k + 3 + c] = k === node ? normal[c] : 0
        }
      }
      for (let i = 0; i < SIZE; i++)
        for (let j = 0; j <= i; j++) matrix[i * SIZE + j] += stiffness * twist[i] * twist[j]
    }
  }

  /** The three rows of the curvature, at the middle of each edge. */
  curvatures(facet: Facet): Float64Array[][] {
    this.setSlopes(facet)
    return [0, 1, 2].map((edge) => {
      const B = this.curvatureAt(facet, edge)
      return [0, 1, 2].map((row) => B.slice(row * SIZE, (row + 1) * SIZE))
    })
  }

  private setSlopes({ e1, e2, normal, corners }: Facet): void {
    const beta = this.slopes.fill(0)
    for (let i = 0; i < 3; i++) {
      for (let c = 0; c < 3; c++) {
        beta[2 * i * SIZE + 6 * i + 3 + c] = -e2[c]
        beta[(2 * i + 1) * SIZE + 6 * i + 3 + c] = e1[c]
      }
    }
    // With s = edge / length: β = ½(βi + βj) + s [3(wj − wi) / (2 length) − ¾ s·(βi + βj)]
    for (let i = 0; i < 3; i++) {
      const j = (i + 1) % 3
      const dx = corners[j][0] - corners[i][0]
      const dy = corners[j][1] - corners[i][1]
      for (let k = 0; k < SIZE; k++) {
        const sumX = beta[2 * i * SIZE + k] + beta[2 * j * SIZE + k]
        const sumY = beta[(2 * i + 1) * SIZE + k] + beta[(2 * j + 1) * SIZE + k]
        const node = Math.floor(k / 6)
        const rise = k % 6 < 3 ? normal[k % 6] * (Number(node === j) - Number(node === i)) : 0
        const along = (1.5 * rise - 0.75 * (dx * sumX + dy * sumY)) / (dx * dx + dy * dy)
        beta[(6 + 2 * i) * SIZE + k] = sumX / 2 + dx * along
        beta[(7 + 2 * i) * SIZE + k] = sumY / 2 + dy * along
      }
    }
  }

  /** At the middle of the edge that starts at corner `edge`. */
  private curvatureAt({ gradients }: Facet, edge: number): Float64Array {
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
      for (let k = 0; k < SIZE; k++) {
        const betaX = this.slopes[2 * point * SIZE + k]
        const betaY = this.slopes[(2 * point + 1) * SIZE + k]
        B[k] += dx * betaX
        B[SIZE + k] += dy * betaY
        B[2 * SIZE + k] += dy * betaX + dx * betaY
      }
    }
    return B
  }
}
