// What each graph in graphs/ is checked against. A check takes the graph, solves it and compares.
import { expect } from 'vitest'
import { expectWithin, last, run, solve } from '../support/analysis'
import { COUPLED } from './coupled'
import { DISCRETE_RODS } from './discrete-rods'
import { dynamicSnap, groundMotion, vortexStreet } from './motions'
import { correctedRoof, inspectedRoof, sweptRoof, thickRoof, thinRoof } from './roofs'
import { SMOOTH_RODS } from './smooth-rods'
import { SOFT_RODS } from './soft-rods'
import { knockDown, searchedRoof } from './studies'

/** λ = u (1 − u) (2 − u) turns at u = 1 ∓ 1/√3. */
async function cubic(graph) {
  for (const { path, events } of await solve(graph)) {
    path.probes.u.forEach((u, i) => expect(path.lambda[i]).toBeCloseTo(u * (1 - u) * (2 - u), 6))
    expect(events).toHaveLength(2)
    for (const [k, sign] of [1, -1].entries()) {
      expectWithin(events[k].lambda, (sign * 2) / Math.sqrt(27), 1e-6)
      expectWithin(events[k].probes.u, 1 - sign / Math.sqrt(3), 1e-6)
    }
  }
}

/**
 * The extensible elastica, EI θ″ = (1 + N / EA) (V cos θ − H sin θ) with N = −H cos θ − V sin θ, solved by `solve_bvp`
 * of SciPy 1.17. H is the thrust, and V the load on the half strip.
 */
async function buckledArch(graph) {
  const [bend, snap] = await solve(graph)
  expectWithin(last(bend, 'lambda'), 1.0333, 1e-3)
  expectWithin(snap.events[0].lambda, 5.717, 1e-3)
  expectWithin(snap.events[0].probes.rise, 12.121, 1e-3)
  expectWithin(last(snap, 'lambda'), -3.3948, 1e-3)
}

/** A simply supported square plate buckles in m half waves at (m + 1/m)² / 4 times its classical load. */
async function buckledPlate(graph) {
  const runs = await solve(graph)
  const [{ events }, { modes }] = ['branches', 'buckling'].map((id) => runs.find(({ node }) => node === id))
  expectWithin(events[0].lambda, 1, 0.001)
  expectWithin(modes[0].lambda, 1, 0.001)
  expectWithin(modes[1].lambda, (3 + 1 / 3) ** 2 / 4, 0.01)
}

/** A thin incompressible sphere has p = 2μ (H/R)(1/s − 1/s⁷) at the stretch s. The bulk modulus is 5,000 μ. */
async function balloon(graph) {
  for (const { path, events } of await solve(graph)) {
    const stretches = path.probes.growth.map((growth) => 1 + growth / 100)
    stretches.forEach((s, i) => expect(Math.abs(path.lambda[i] - 2 * (1 / s - 1 / s ** 7))).toBeLessThan(2e-3))
    expect(events[0].kind).toBe('limit')
    expectWithin(events[0].lambda, 1.23946, 1e-3)
    expectWithin(1 + events[0].probes.growth / 100, 1.38309, 1e-3)
  }
}

/** Howland (1930): a hole of a fifth of a strip's width raises the stress 3.14 times. */
async function plateWithHole(graph) {
  const [run] = await solve(graph)
  expectWithin(last(run, 'peak'), 314, 0.015)
}

/** A dense complex eigensolution by another program, as in damped-modes.test.ts. */
async function sandwichBeam(graph) {
  const frequencies = [69.899, 308.942, 754.649, 1400.04, 2265.61]
  const lossFactors = [0.22957, 0.29636, 0.21903, 0.13103, 0.08521]
  for (const { modes } of await solve(graph)) {
    frequencies.forEach((frequency, k) => expectWithin(modes[k].frequency, frequency, 1e-5))
    lossFactors.forEach((lossFactor, k) => expectWithin(modes[k].lossFactor, lossFactor, 1e-4))
  }
}

/**
 * At Re = 400 the eddy is 8.237 steps long: E. Erturk, Computers & Fluids 37 (2008) 633–655, as the examples of Lethe
 * quote it.
 */
async function step(graph) {
  const [{ profiles }] = await solve(graph)
  const { x, values } = profiles.floor
  const i = values.findLastIndex((u) => u < 0)
  expectWithin(x[i] + ((x[i + 1] - x[i]) * values[i]) / (values[i] - values[i + 1]), 8.237, 0.02)
}

/** The same domain in scikit-fem 12, with Taylor–Hood triangles: 95.34 with 16,720 unknowns, and 95.41 with 65,228. */
async function correctedFlow(graph) {
  const { runs } = await run(graph)
  const accelerated = runs.find(({ accelerator }) => accelerator === 'mmpe')
  expect(accelerated.status).toBe('converged')
  expectWithin(last(accelerated, 'drag'), 95.41, 0.005)
}

/** Sze, Liu and Lo (2004): the load over 40,000, and the deflection under it. Their cylinder is shorter than the graphs'. */
// prettier-ignore
const PULLED_OUT = [
  [0.35, 2.321], [0.4, 2.376], [0.45, 2.425], [0.5, 2.473], [0.525, 2.543], [0.55, 2.577], [0.6, 2.618], [0.65, 2.648],
  [0.7, 2.672], [0.75, 2.692], [0.8, 2.71], [0.85, 2.726], [0.9, 2.741], [0.95, 2.755], [1, 2.768],
]

async function shortenedCylinder(graph, overrides = {}) {
  const [radius, rigidity] = [4.953, (10.5e6 * 0.094 ** 3) / (12 * (1 - 0.3125 ** 2))]
  for (const result of await solve(graph, { 'mesh.length': 10.35 / 2, ...overrides })) {
    const share = (last(result, 'lambda') * rigidity) / radius / 40_000
    const i = PULLED_OUT.findIndex(([load]) => load > share)
    const [[x0, w0], [x1, w1]] = [PULLED_OUT[i - 1], PULLED_OUT[i]]
    expectWithin(radius * last(result, 'W/R'), w0 + ((w1 - w0) * (share - x0)) / (x1 - x0), 0.015)
  }
}

/** Table 2 of Cadou, Duigou, Damil and Potier-Ferry (2009) places its trial points to two digits. */
async function snappedCylinder(graph) {
  for (const { node, trial } of await solve(graph))
    expect(trial.probes['W/R']).toBeCloseTo({ point2: 0.5, point3: 0.52 }[node], 2)
  await shortenedCylinder(graph, { 'point2.target': 160, 'point3.target': 180 })
}

/** It buckles at π² h² / (6 (1 + ν) α a²), and bulges alike to either side. */
async function heatedPlate(graph) {
  const [{ events }, up, down] = await solve(graph)
  expectWithin(events[0].lambda, (Math.PI * 10) ** 2 / (6 * 1.3 * 1.2e-5 * 1e6), 0.005)
  expectWithin(last(up, 'w'), -last(down, 'w'), 1e-6)
}

/** CalculiX 2.20 with two layers of twenty-node bricks: `strengthByPeer` in test/bench/cases/panel.ts. */
async function ultimateStrength(graph) {
  const strengths = (await solve(graph)).map(({ events }) => events.find(({ kind }) => kind === 'limit').lambda)
  for (const [k, strength] of [
    [0, 0.7605],
    [1, 0.7418],
    [3, 0.6908],
  ])
    expectWithin(strengths[k], strength, 0.01)
}

export const QUICK = {
  accelerators: correctedRoof,
  'buckled-arch': buckledArch,
  equations: cubic,
  'heated-plate': heatedPlate,
  'hinged-roof': thickRoof,
  'paper-figure-3': correctedRoof,
  'paper-figure-5': correctedRoof,
  'paper-figure-6': correctedRoof,
  'paper-table-4': correctedRoof,
  'plate-buckling': buckledPlate,
  balloon,
  'plate-with-hole': plateWithHole,
  'roof-search': searchedRoof,
  'roof-sweep': sweptRoof,
  'sandwich-beam': sandwichBeam,
  'step-inspector': inspectedRoof,
  'thin-roof': thinRoof,
  'whole-roof': thickRoof,
}

export const LONG = {
  ...DISCRETE_RODS,
  ...SMOOTH_RODS,
  ...SOFT_RODS,
  ...COUPLED,
  'anm-variants': thinRoof,
  'dynamic-snap': dynamicSnap,
  'ground-motion': groundMotion,
  'knock-down': knockDown,
  'paper-figure-7': correctedRoof,
  'paper-table-2': snappedCylinder,
  // On the shorter cylinder, plain modified Newton needs a nearer start.
  'paper-table-3': (graph) => shortenedCylinder(graph, { 'point1.from': 40 }),
  'paper-table-5': correctedRoof,
  'paper-table-6': correctedFlow,
  'reduced-basis': thinRoof,
  step,
  'ultimate-strength': ultimateStrength,
  'vortex-street': vortexStreet,
}

/** These are compared among the tests of their subject, with the reference that is named here. */
export const ELSEWHERE = {
  cavity: 'Botella and Peyret (1998)',
  'clamped-plate': 'another DKT program',
  'cut-out-cylinder': 'another shell program',
  'cylinder-flow': 'benchmark 2D-1 of Schäfer and Turek',
  duct: 'the series solution',
  elastica: 'the closed form',
  'four-solvers': 'Sze, Liu and Lo (2004)',
  'guyed-mast': 'statics',
  'heavy-column': 'the closed form',
  'imperfect-panel': 'Koiter’s square-root law',
  'plastic-column': 'Jamal et al. (2000)',
  'pullout-cylinder': 'Sze, Liu and Lo (2004)',
  'rod-bend': 'the bend of Bathe and Bolourchi',
  'rod-cantilever': 'the elastica',
  'rod-roll-up': 'the closed form',
  'softening-foundation': 'another beam program',
  'spring-and-wall': 'the closed form',
  'star-dome': 'the published limit loads',
  'stiffened-panel': 'the same panel made of shells',
  'strip-on-plane': 'beam theory',
  substructures: 'another DKT program',
  'sudden-expansion': 'Cadou, Potier-Ferry and Cochelin (2006)',
  'vortex-shedding': 'Cadou, Potier-Ferry and Cochelin (2006)',
  'writhing-curved': 'Lazarus, Miller and Reis (2013)',
  'writhing-straight': 'Lazarus, Miller and Reis (2013)',
}
