import { Matrix, pseudoInverse } from 'ml-matrix'

/** ½ σ·D⁻¹σ for a stiffness D, given row by row. Stresses that it cannot have, as across a plate, count for nothing. */
export function elasticEnergyOf(stiffness: readonly number[]): (stress: Float64Array) => number {
  const size = Math.sqrt(stiffness.length)
  // A section's stretching and bending differ by many powers of ten.
  const scales = Array.from({ length: size }, (_, i) => 1 / Math.sqrt(stiffness[i * (size + 1)] || 1))
  const balanced = Matrix.from1DArray(size, size, [...stiffness])
    .mulRowVector(scales)
    .mulColumnVector(scales)
  const compliance = pseudoInverse(balanced, 1e-10).mulRowVector(scales).mulColumnVector(scales).to1DArray()
  return (stress) => {
    let sum = 0
    for (let i = 0; i < size; i++)
      for (let j = 0; j < size; j++) sum += stress[i] * compliance[i * size + j] * stress[j]
    return sum / 2
  }
}
