import type { Corrector } from './corrector'

export const newton: Corrector = {
  matrix: 'tangent',
  increment: (at, factorized, constraint) => factorized.cancel(at.residual, constraint),
}

export const modifiedNewton: Corrector = { ...newton, matrix: 'trial' }
