import type { Model } from '../fem/model/model'
import { shearRate } from '../fem/output/shear-rate'
import type { FirstOrderSystem } from '../solve/eigen/spectrum'

export function firstOrderSystemOf({ discretization, problem, equations }: Model): FirstOrderSystem {
  const [{ coupling, dimension }, { diagonal }] = [discretization, equations.dofMap]
  const [ofVelocities, ofDisplacements] = coupling?.masses() ?? []
  return {
    massAt: (state) => problem.mass(state),
    weights:
      ofVelocities &&
      ofDisplacements &&
      ((rate) =>
        Float64Array.from(
          { length: problem.size + 1 },
          (_, i) => diagonal[i] ** 2 * (ofVelocities[i] + rate ** 2 * ofDisplacements[i]) || 0,
        )),
    // A structure can buckle in a fluid at rest.
    rate: (state) => Math.max(shearRate(discretization, problem.valuesOf(state)), coupling ? 1 / coupling.time : 0),
    // The symmetries of a duct or a pipe make double modes. The mirror line of a plane flow does not.
    multiplicity: dimension === 3 ? 2 : 1,
  }
}
