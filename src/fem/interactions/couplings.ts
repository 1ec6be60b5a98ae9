import type { LinearSolver } from '../../linalg/linear-solver'
import type { SparseMatrix } from '../../linalg/sparse'
import { Widening, type Block } from '../../linalg/widening'
import type { DofMap } from '../assembly/dof-map'
import type { Coupling } from './interaction'

/** One run owns one solver, so no run's ordering depends on what another has met. */
const widenings = new WeakMap<LinearSolver, Widening>()

/** The part of a tangent that may lie outside the pattern of the elements. */
export class Couplings {
  constructor(
    private readonly stiffness: readonly Coupling[],
    private readonly all: readonly Coupling[] = stiffness,
  ) {}

  with(resistance: readonly Coupling[]): Couplings {
    return new Couplings(this.stiffness, [...this.all, ...resistance])
  }

  /** The rounding error in the forces. A gap is a difference of positions, which are about as large as `reach`. */
  roundoff(reach: number): number {
    let squares = 0
    for (const { unknowns, matrix } of this.stiffness)
      for (let i = 0; i < unknowns.length; i++) squares += matrix[i * (unknowns.length + 1)] ** 2
    return 8 * Number.EPSILON * reach * Math.sqrt(squares)
  }

  addProduct(change: Float64Array, forces: Float64Array): void {
    for (const { unknowns, matrix } of this.all) {
      const width = unknowns.length
      for (let i = 0; i < width; i++)
        for (let j = 0; j < width; j++) forces[unknowns[i]] += matrix[i * width + j] * change[unknowns[j]]
    }
  }

  /** Their sum with a matrix in the solver's unknowns. */
  addedTo(matrix: SparseMatrix, dofMap: DofMap, solver: LinearSolver): SparseMatrix {
    if (this.all.length === 0) return matrix
    const widening = widenings.get(solver) ?? new Widening(matrix.pattern)
    widenings.set(solver, widening)
    return widening.sum(
      matrix,
      this.all.map((coupling) => restricted(coupling, dofMap)),
    )
  }
}

/** Tᵀ K T */
function restricted({ unknowns, matrix }: Coupling, dofMap: DofMap): Block {
  const [free, rows, weights]: number[][] = [[], [], []]
  for (let row = 0; row < unknowns.length; row++) {
    for (const link of dofMap.rowOf(unknowns[row])) {
      free.push(link.free)
      rows.push(row)
      weights.push(link.weight)
    }
  }
  return { unknowns: free, rows, weights, matrix }
}
