import type { Term, Values } from './term'

/** The same load, with the value of one of the unknowns in the place of λ. */
export function withOwnFactor(load: Term, unknown: number): Term {
  const own = (at: Values, factors: Values = at): Values => {
    const copy = at.slice()
    copy.set([factors[unknown], factors[factors.length - 1]], at.length - 2)
    return copy
  }
  return {
    width: load.width,
    unknowns: load.unknowns,
    symmetric: load.symmetric,
    addForces: (at, forces) => load.addForces(own(at), forces),
    eachTangent: (at, take) => load.eachTangent(own(at), take),
    addLoadRate: (at, rate, forces) =>
      load.addLoadRate ? load.addLoadRate(own(at), own(rate), forces) : load.addForces(own(at, rate), forces),
    eachGeometricStiffness: (at, change, take) =>
      load.addLoadRate
        ? load.eachGeometricStiffness?.(own(at), own(change), take)
        : load.eachTangent(own(at, change), take),
    expand(at, order) {
      const push = load.expand(own(at), order)
      return (term, forces) => push(own(term), forces)
    },
  }
}
