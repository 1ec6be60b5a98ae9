import type { Scheme } from './corrector'

export const newton: Scheme = {
  matrix: 'tangent',
  increment: (at, factorized, constraint) => factorized.cancel(at.residual, constraint),
}

export const modifiedNewton: Scheme = { ...newton, matrix: 'trial' }
