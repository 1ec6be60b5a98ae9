import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { compileFormula } from '../../src/formula/compile'
import { parseFormula } from '../../src/formula/parse'
import { Taylor } from '../../src/formula/taylor'
import { errorOf, example, expectWithin, FOUR_SOLVERS, graphOf, last, run, solve } from '../support/analysis'

// prettier-ignore
it.each([
  'x^5 - 2/x', 'x^x', 'pow(x, -1.5)', 'sqrt(x)*cbrt(-x)', 'exp(sin(x))*cos(x)', 'log(x) + log10(x) - log2(x)', 'tan(x)/tanh(x)',
  'asin(x) - acos(x^2)', 'atan(x)*atanh(x)', 'sinh(x) - cosh(2*x) + asinh(x)',
])('the series of %s sums to its value', (formula) => {
  const property = fc.property(fc.double({ min: 0.4, max: 0.6, noNaN: true }), (x) => {
    const series = new Taylor(new Map([['x', (k) => [x, 1, -2][k] ?? 0]])).seriesOf(parseFormula(formula))
    const sum = Array.from({ length: 25 }, (_, k) => series(k) * 0.05 ** k).reduce((a, b) => a + b)
    expect(sum).toBeCloseTo(compileFormula(formula, ['x'])(x + 0.05 - 2 * 0.05 ** 2), 11)
  })
  fc.assert(property, { seed: 1, numRuns: 10 })
})

const system = (params, analysis, solvers = FOUR_SOLVERS) =>
  graphOf({ model: ['model.equations', params], ...solvers, analysis })
const anm = { anm: FOUR_SOLVERS.anm }

describe('typed equations', () => {
  it.each([
    ['lambda - u*(1-u)*(2-u)', 2.5, [2 / 27 ** 0.5, -2 / 27 ** 0.5]],
    ['lambda*exp(u) - u', 4, [1 / Math.E]],
    ['lambda = sin(u)', 5, [1, -1]],
  ])('%s has its limit points by every solver', async (equation, target, limits) => {
    const solvers = { plain: ['accelerator.none'], mmpe: ['accelerator.mmpe'], ...FOUR_SOLVERS }
    for (const { events, path } of await solve(
      system(
        { unknowns: ['u'], equations: [equation], start: [0] },
        ['analysis.path', { until: 'u', target }],
        solvers,
      ),
    )) {
      expect(events.map(({ kind }) => kind)).toEqual(limits.map(() => 'limit'))
      limits.forEach((lambda, k) => expect(Math.abs(events[k].lambda - lambda)).toBeLessThan(1e-8))
      expect(path.unstable[0]).toBe(0)
    }
  })

  it('start from a guess', async () => {
    const [result] = await solve(
      system({ equations: 'u^2 - 2 - lambda', start: 1 }, ['analysis.path', { target: 7 }], anm),
    )
    expectWithin(result.path.probes.u[0], Math.SQRT2, 1e-7)
    expectWithin(last(result, 'u'), 3, 1e-7)
  })

  it.each([
    ['a pitchfork', 'u - lambda*sin(u)', (u) => u / Math.sin(u)],
    ['a transcritical point', 'u*(1 - lambda + u)', (u) => 1 + u],
  ])('switch branches at %s', async (_, equations, lambdaAt) => {
    const runs = await solve(
      system({ equations }, ['analysis.branches', { target: 2, branchUntil: 'u', branchTarget: 0.8 }]),
    )
    expect(runs).toHaveLength(12)
    const branches = runs.filter(({ label }) => /branch/i.test(label))
    expect(branches).toHaveLength(8)
    for (const result of branches) {
      expectWithin(Math.abs(last(result, 'u')), 0.8, 1e-9)
      result.path.lambda
        .slice(1)
        .forEach((lambda, i) => expectWithin(lambda, lambdaAt(result.path.probes.u[i + 1]), 1e-6))
    }
  })

  it('find the Hopf point of the Brusselator, at b = 1 + a² with ω = a', async () => {
    const equations = ['2 - (lambda + 1)*x + x^2*y', 'lambda*x - x^2*y']
    const [{ events }] = await solve(
      system({ unknowns: 'x, y', equations, start: [2, 0] }, ['analysis.path', { target: 6 }], anm),
    )
    expect(events).toMatchObject([{ kind: 'hopf', lambda: expect.closeTo(5, 4), omega: expect.closeTo(2, 4) }])
  })

  it.each([
    [{ equations: 'u - lamda' }, /Equation 1.*Did you mean "lambda"/],
    [{ equations: 'abs(u) - lambda' }, /"abs".*no power series/],
    [{ unknowns: 'u, v' }, /2 unknowns and 1 equations/],
    [{ equations: 'log(u) - lambda' }, /not finite.*start/],
    [{ equations: 'u' }, /No equation has lambda/],
  ])('%j is refused', async (params, text) => {
    expect((await errorOf(system(params, ['analysis.path'], anm))).text).toMatch(text)
  })
})

describe('a spring against a wall', () => {
  it('ends with the gap of the closed form', async () => {
    expectWithin(2 - last((await solve(example('spring-and-wall')))[0], 'u'), 9.99900015e-5, 1e-3)
  })

  it.each(['series', 'pade'])('does not pass through it at a tolerance of 1e-3, by %s', async (representation) => {
    const [{ path }] = await solve(example('spring-and-wall'), {
      'anm.tolerance': 1e-3,
      'anm.representation': representation,
    })
    expect(Math.max(...path.probes.u)).toBeLessThan(2)
  })

  it('keeps to a domain that the user gives', async () => {
    const params = {
      unknowns: 'u, R',
      equations: 'u + R - lambda; (R + 1e-4)*(2 - u) - 2e-4',
      domain: 'u < 2 and R > -1e-4',
    }
    const { runs } = await run(
      system(params, ['analysis.path', { target: 4 }], { anm: ['solver.anm', { tolerance: 1e-3 }] }),
    )
    expect(Math.max(...runs[0].path.probes.u)).toBeLessThan(2)
  })
})
