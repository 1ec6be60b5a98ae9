import { shearRate } from '../fem/elements/flow/shear-rate'
import type { Model } from '../fem/model/model'
import type { FlowTraits } from '../solve/eigen/spectrum'

/** The symmetries of a duct or a pipe make double modes. The mirror line of a plane flow does not. */
export const flowTraitsOf = ({ discretization, problem }: Model): FlowTraits => ({
  mass: problem.mass(),
  rate: (state) => shearRate(discretization, problem.valuesOf(state)),
  multiplicity: discretization.dimension === 3 ? 2 : 1,
})
