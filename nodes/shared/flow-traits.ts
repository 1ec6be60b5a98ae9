import { shearRate } from '../../src/fem/elements/flow/shear-rate'
import type { Model } from '../../src/fem/model'
import type { FlowTraits } from '../../src/solve/stability/spectrum'

/** The symmetries of a duct or a pipe make double modes. The mirror line of a plane flow does not. */
export const flowTraitsOf = ({ site, problem }: Model): FlowTraits => ({
  mass: problem.mass(),
  rate: (state) => shearRate(site, problem.valuesOf(state)),
  multiplicity: site.dimension === 3 ? 2 : 1,
})
