import { expect, it } from 'vitest'
import { anm } from '../../src/solve/continuation/anm'
import { followPath } from '../../src/solve/continuation/follow'
import { growthTest } from '../../src/solve/eigen/growth'
import { refineHopf, scanFrequencies } from '../../src/solve/eigen/hopf'
import { direct } from '../../src/solve/linear/method'
import { loadFactor } from '../../src/solve/load-factor'
import { Tangent } from '../../src/solve/tangent'
import { Workspace } from '../../src/solve/workspace'

/**
 * Uncoupled oscillators ż = (growth(λ) + i omega) z at rest, after a first unknown that equals λ. So the path is
 * straight, and the spectrum is known.
 */
function oscillators(modes) {
  const size = 1 + 2 * modes.length
  const problem = {
    size,
    conservative: false,
    residual(at, out) {
      out[0] = at[0] - at[size]
      return Math.abs(at[size])
    },
    expand: () => ({ push: () => new Float64Array(size + 1) }),
    linearize: (at) => ({
      loadRate: new Float64Array(size + 1).with(0, -1),
      roundoff: () => 1e-16,
      factorize: (_, { by } = { by: 0 }) => ({
        release() {},
        solve(b) {
          b[0] /= 1 + by
          modes.forEach(([growth, omega], k) => {
            const [a, x, y] = [by - growth(at[size]), b[2 * k + 1], b[2 * k + 2]]
            b.set(
              [a * x - omega * y, omega * x + a * y].map((value) => value / (a ** 2 + omega ** 2)),
              2 * k + 1,
            )
          })
        },
      }),
    }),
  }
  const stateAt = (lambda) => new Float64Array(size + 1).with(0, lambda).with(size, lambda)
  return { workspace: new Workspace(problem, direct), stateAt }
}

const damped = Array.from({ length: 200 }, (_, k) => [() => -0.3 - 0.05 * k, 3 * Math.sin(k) ** 2])
const mass = { addProduct: (x, out) => x.subarray(0, -1).forEach((value, i) => (out[i] += value)) }
const traitsOf = (multiplicity = 1) => ({ massAt: () => mass, rate: () => 1, multiplicity })

function survey(modes, multiplicity) {
  const { workspace, stateAt } = oscillators(modes)
  const diagnose = []
  const steps = followPath(workspace, anm({ order: 10, tolerance: 1e-10, representation: 'pade' }), stateAt(0), {
    goal: { name: 'λ', measure: loadFactor, target: 1 },
    control: 'arc-length',
    maxSteps: 50,
    stability: () => growthTest(workspace, traitsOf(multiplicity), (lambda) => diagnose.push(lambda)),
  })
  const points = [...steps].flatMap(({ waypoints }) => [...waypoints]).filter(({ critical }) => critical)
  const events = points.map(({ state, unstable, critical }) => [
    state.at(-1),
    unstable,
    critical.modes.map(({ omega }) => omega),
  ])
  return { events, diagnose }
}

const near = (value) => expect.closeTo(value, 4)

it('finds an oscillation that grows for only a part of a straight path', () => {
  const { events, diagnose } = survey([[(lambda) => (lambda - 0.45) * (0.8 - lambda), 2], ...damped])
  expect(events).toEqual([
    [near(0.45), 2, [near(2)]],
    [near(0.8), 0, [near(2)]],
  ])
  expect(diagnose).toEqual([])
})

it('tells two close crossings apart', () => {
  const { events } = survey([
    [(lambda) => 0.2 * (lambda - 0.7), 0.5],
    [(lambda) => 0.1 * (lambda - 0.71), 1.5],
    ...damped,
  ])
  expect(events).toEqual([
    [near(0.7), 2, [near(0.5)]],
    [near(0.71), 4, [near(1.5)]],
  ])
})

it('finds both modes of a double real eigenvalue', () => {
  const { events } = survey([[(lambda) => 0.2 * (lambda - 0.7), 0], ...damped], 2)
  expect(events).toEqual([[near(0.7), 2, [undefined, undefined]]])
})

it('doubts a spectrum with more modes near neutral than it has room for', () => {
  const { workspace, stateAt } = oscillators(Array.from({ length: 400 }, (_, k) => [() => -1e-7, 0.005 * (k + 1)]))
  const diagnose = []
  growthTest(workspace, traitsOf(), (lambda) => diagnose.push(lambda)).unstable(new Tangent(workspace, stateAt(1)))
  expect(diagnose).toEqual([1])
}, 30_000)

it('the Hopf indicator dips at the weakest oscillation, and is zero where that is neutral', () => {
  const { workspace, stateAt } = oscillators([[(lambda) => 0.02 * (lambda ** 2 - 2), 0.9], ...damped])
  const { omega, mu, weakest } = scanFrequencies(workspace, stateAt(1), traitsOf())
  expect(mu[0]).toBe(1)
  expect(omega[mu.indexOf(Math.min(...mu))]).toBeCloseTo(0.9, 2)

  const refinement = refineHopf(workspace, stateAt(1), traitsOf(), weakest)
  let next = refinement.next()
  while (!next.done) next = refinement.next()
  const { point, mode } = next.value
  expect(point.state.at(-1)).toBeCloseTo(Math.SQRT2, 5)
  // z = e^{iωt} turns anticlockwise: x = Re((shape + i quadrature) e^{iωt}).
  expect([mode.quadrature[1], mode.quadrature[2]]).toEqual([near(mode.shape[2]), near(-mode.shape[1])])
  expect(Math.min(...scanFrequencies(workspace, point.state, traitsOf()).mu)).toBeLessThan(1e-5)
})
