import fc from 'fast-check'
import { expect, it } from 'vitest'
import { Algebra } from '../../src/autodiff/algebra'
import { Recipe } from '../../src/autodiff/recipe'
import { TapedTerm } from '../../src/fem/assembly/taped-term'
import { parseFormula } from '../../src/formula/parse'
import { Taylor } from '../../src/formula/taylor'
import { randomVector } from '../support/random'

/* The SIMD kernels against the plain Taylor arithmetic of typed equations, on random formulas written for both. */

const positive = (tape, a) => tape.total(tape.one, tape.dot([a], [a]))

const OPERATIONS = [
  (tape, [a, x], [b, y]) => [tape.dot([a], [b]), `(${x})*(${y})`],
  (tape, [a, x], [b, y]) => [tape.mix([0.5, [a]], [-0.75, [b]])[0], `0.5*(${x}) - 0.75*(${y})`],
  (tape, [a, x]) => [tape.root(positive(tape, a)), `sqrt(1 + (${x})^2)`],
  (tape, [a, x]) => [tape.reciprocal(positive(tape, a)), `1/(1 + (${x})^2)`],
  (tape, [a, x]) => [tape.cosineAndSine(a)[0], `cos(${x})`],
  (tape, [a, x]) => [tape.cosineAndSine(a)[1], `sin(${x})`],
  (tape, [a, x], [b, y]) => [tape.quotient(a, positive(tape, b)), `(${x})/(1 + (${y})^2)`],
  (tape, [a, x]) => [tape.exp(tape.cosineAndSine(a)[1]), `exp(sin(${x}))`],
  (tape, [a, x]) => [tape.log(positive(tape, a)), `log(1 + (${x})^2)`],
  (tape, [a, x]) => [tape.power(a, 3), `(${x})^3`],
  (tape, [a, x]) => [tape.power(positive(tape, a), -2), `(1 + (${x})^2)^(-2)`],
  (tape, [a, x]) => [tape.power(positive(tape, a), -2 / 3), `(1 + (${x})^2)^(-2/3)`],
  (tape, [a, x], [b, y]) => [tape.raise(positive(tape, a), tape.cosineAndSine(b)[1]), `(1 + (${x})^2)^sin(${y})`],
  (tape, [a, x], [b, y]) => [
    tape.smoothMax(a, b, tape.one),
    `(${y}) + ((${x}) - (${y}) + sqrt(((${x}) - (${y}))^2 + 1))/2`,
  ],
  (tape, [a, x], [b, y]) => [tape.choose(a, b, tape.one, tape.one), `1 + ((${y}) - 1)*(1 + sin(atan(${x})))/2`],
]
const ORDER = 6

const cases = fc.record({
  steps: fc.array(fc.tuple(fc.nat(OPERATIONS.length - 1), fc.nat(), fc.nat()), { minLength: 1, maxLength: 8 }),
  count: fc.integer({ min: 1, max: 19 }),
  seed: fc.nat(1e6),
})

/** Elements with two unknowns of their own and a constant, whose forces are `forcesOf` the last two results. */
function build({ steps, count, seed }, forcesOf) {
  const tape = new Algebra()
  const slots = [...tape.unknown(2), ...tape.constant(1), tape.factors[0]]
  const results = slots.map((slot, k) => [slot, ['u', 'v', 'c', 'lambda'][k]])
  for (const [operation, ...picks] of steps)
    results.push(OPERATIONS[operation](tape, ...picks.map((pick) => results[pick % results.length])))
  const last = results.slice(-2)
  const recipe = new Recipe({
    tape,
    forces: forcesOf(
      tape,
      last.map(([slot]) => slot),
    ),
    symmetric: false,
    driven: true,
  })
  const constants = randomVector(count, seed)
  const term = new TapedTerm(
    recipe,
    Int32Array.from({ length: 2 * count }, (_, k) => k),
    (element) => [constants[element]],
  )

  /** The order k of a result, when the values have these terms. */
  const expected = (element, which, terms, k) => {
    const places = { u: 2 * element, v: 2 * element + 1, lambda: 2 * count }
    const variables = new Map(Object.entries(places).map(([name, place]) => [name, (r) => terms[r]?.[place] ?? 0]))
    variables.set('c', (r) => (r === 0 ? constants[element] : 0))
    return new Taylor(variables).seriesOf(parseFormula(last[which][1]))(k)
  }
  const terms = Array.from({ length: ORDER + 1 }, (_, k) => randomVector(2 * count + 2, seed + k + 1))
  const unit = (place) => new Float64Array(2 * count + 2).with(place, 1)
  const collect = (add) => {
    const forces = new Float64Array(2 * count)
    add(forces)
    return forces
  }
  return { term, expected, terms, unit, collect }
}

function expectEach(found, expectedAt) {
  found.forEach((value, i) => expect(Math.abs(value - expectedAt(i))).toBeLessThan(1e-9 * (1 + Math.abs(value))))
}

it('gives the value, the tangent, the geometric stiffness, the load rate and the series of any formula, in every lane', () => {
  const property = fc.property(cases, (input) => {
    const { term, expected, terms, unit, collect } = build(input, (_, results) => results)
    const [at] = terms
    const ofForces = (series, k) => (i) => expected(i >> 1, i % 2, series, k)
    expectEach(
      collect((forces) => term.addForces(at, forces)),
      ofForces([at], 0),
    )
    const load = unit(2 * input.count)
    expectEach(
      collect((forces) => term.addLoadRate!(at, terms[1].with(-2, 1), forces)),
      ofForces([at, load], 1),
    )
    term.eachTangent(at, (element, matrix) =>
      expectEach(matrix, (k) => expected(element, k >> 1, [at, unit(2 * element + (k % 2))], 1)),
    )
    // A mixed second derivative, from the second orders along two directions and along their sum.
    const second = (i, direction) => ofForces([at, direction], 2)(i)
    term.eachGeometricStiffness(at, terms[1], (element, matrix) =>
      expectEach(matrix, (k) => {
        const [i, across] = [2 * element + (k >> 1), unit(2 * element + (k % 2))]
        const both = terms[1].map((value, place) => value + across[place])
        return second(i, both) - second(i, terms[1]) - second(i, across)
      }),
    )
    const push = term.expand(at, ORDER)
    for (let k = 1; k <= ORDER; k++)
      expectEach(
        collect((forces) => push(terms[k], forces)),
        ofForces(terms.slice(0, k + 1), k + 1),
      )
  })
  fc.assert(property, { seed: 1, numRuns: 60 })
})

it('gives the gradient of any energy', () => {
  const property = fc.property(cases, (input) => {
    const { term, expected, terms, unit, collect } = build(input, (tape, results) => tape.gradient(results[1]))
    expectEach(
      collect((forces) => term.addForces(terms[0], forces)),
      (i) => expected(i >> 1, 1, [terms[0], unit(i)], 1),
    )
  })
  fc.assert(property, { seed: 2, numRuns: 150 })
})
