import { createSubstructureSolver } from '../linalg/substructures/solver'
import type { LinearMethod } from './linear'

export const substructures =
  (parts: number): LinearMethod =>
  () =>
    createSubstructureSolver(parts)
