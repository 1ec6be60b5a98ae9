import { shearRate } from '../fem/output/shear-rate'
import type { Model } from '../fem/model/model'
import type { FirstOrderSystem } from '../solve/eigen/spectrum'

/** The symmetries of a duct or a pipe make double modes. The mirror line of a plane flow does not. */
export const firstOrderSystemOf = ({ discretization, problem }: Model): FirstOrderSystem => ({
  mass: problem.mass(),
  rate: (state) => shearRate(discretization, problem.valuesOf(state)),
  multiplicity: discretization.dimension === 3 ? 2 : 1,
})
