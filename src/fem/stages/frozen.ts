import type { Term, Values } from '../assembly/term'

/** A load of an earlier stage. It still follows the state, but its factors stay as that stage left them. */
export function frozen(load: Term, lambda: number): Term {
  const withFactors = (values: Values, factors: readonly number[]): Values => {
    const copy = values.slice()
    copy.set(factors, copy.length - factors.length)
    return copy
  }
  const ended = (at: Values): Values => withFactors(at, [lambda, 1])
  return {
    width: load.width,
    unknowns: load.unknowns,
    symmetric: load.symmetric,
    addForces: (at, forces) => load.addForces(ended(at), forces),
    addLoadRate: () => undefined,
    eachTangent: (at, take) => load.eachTangent(ended(at), take),
    expand(at, order) {
      const push = load.expand(ended(at), order)
      return (term, forces) => push(withFactors(term, [0, 0]), forces)
    },
  }
}
