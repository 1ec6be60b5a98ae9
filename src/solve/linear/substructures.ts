import { createSubstructureSolver } from '../../linalg/substructures/solver'
import type { LinearMethod } from './method'

export const substructures =
  (parts: number): LinearMethod =>
  () =>
    createSubstructureSolver(parts)
