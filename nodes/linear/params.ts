import { param } from '../../src/graph/param'
import { FACTORIZED_MATRICES } from '../../src/strategies/iterative'

/** The parameters of the linear solvers that iterate with an old factorisation. */
export const iterativeParams = {
  factorize: param.choice({
    title: 'Factorise',
    default: 'when-needed',
    options: Object.keys(FACTORIZED_MATRICES),
    help: 'The matrix of each step that is factorised. With when-needed, only one whose iteration fails is.',
    main: true,
  }),
  tolerance: param.number({
    default: 1e-4,
    above: 0,
    below: 1,
    help: 'The largest relative residual of a linear system. The series of ANM tighten it to suit their own tolerance.',
    main: true,
  }),
  maxIterations: param.integer({
    default: 20,
    min: 1,
    max: 1000,
    help: 'A system that needs more has its matrix factorised, and later systems iterate with those factors.',
  }),
}
