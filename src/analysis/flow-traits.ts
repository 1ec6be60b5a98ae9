import { shearRate } from '../fem/elements/flow/shear-rate'
import type { Model } from '../fem/model/model'
import type { FlowTraits } from '../solve/eigen/spectrum'

/** The symmetries of a duct or a pipe make double modes. The mirror line of a plane flow does not. */
export const flowTraitsOf = ({ site, problem }: Model): FlowTraits => ({
  mass: problem.mass(),
  rate: (state) => shearRate(site, problem.valuesOf(state)),
  multiplicity: site.dimension === 3 ? 2 : 1,
})
