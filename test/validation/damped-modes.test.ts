import { describe, expect, it } from 'vitest'
import { SOLUTION } from '../../src/graph/solution'
import { errorOf, expectWithin, graphOf, run, solve } from '../support/analysis'

const beamWith = (beam, accelerator = 'mmpe', analysis = {}) =>
  graphOf({
    beam: ['model.sandwich', beam],
    accelerator: [`accelerator.${accelerator}`, ['none', 'anderson'].includes(accelerator) ? {} : { restart: 6 }],
    modes: ['analysis.damped-modes', analysis],
  })

/**
 * f and η are from a dense complex eigensolution by another program, on the same 30 elements, so they hold to their last
 * digit. The vectors are the counts with MMPE in Table 8 of Cadou, Duigou, Damil and Potier-Ferry (2009).
 */
const CANTILEVER = [
  {
    core: 0.1,
    f: [64.095, 296.502, 743.887, 1394.27, 2261.65],
    eta: [0.02815, 0.02425, 0.01542, 0.0089, 0.00573],
    vectors: [6, 6, 4, 4, 4],
  },
  {
    core: 0.6,
    f: [65.503, 298.992, 745.667, 1395.24, 2262.3],
    eta: [0.14759, 0.13941, 0.09165, 0.05319, 0.03432],
    vectors: [14, 12, 10, 9, 9],
  },
  {
    core: 1.5,
    f: [69.899, 308.942, 754.649, 1400.04, 2265.61],
    eta: [0.22957, 0.29636, 0.21903, 0.13103, 0.08521],
    vectors: [28, 22, 16, 17, 16],
  },
]

describe('the sandwich cantilever', () => {
  it.each(CANTILEVER)('has its five modes at a core loss factor of $core', async ({ core, f, eta, vectors }) => {
    const [{ modes, residuals, cost }] = await solve(beamWith({ coreLossFactor: core }))
    f.forEach((_, k) => {
      expectWithin(modes[k].frequency, f[k], 1e-5)
      expect(Math.abs(modes[k].lossFactor - eta[k])).toBeLessThan(1e-5)
      expect(residuals[k].length - 1).toBeLessThanOrEqual(vectors[k])
    })
    expect(cost).toMatchObject({ factorizations: 5, solves: 2 * cost.iterations })
  })

  it.each(['pade', 'mpe', 'rre', 'epsilon', 'anderson'])('is solved with %s too', async (accelerator) => {
    const [{ modes }] = await solve(beamWith({ coreLossFactor: 1.5 }, accelerator))
    CANTILEVER[2].eta.forEach((eta, k) => expectWithin(modes[k].lossFactor, eta, 1e-4))
  })

  it('reports that the plain iteration fails at high damping', async () => {
    const { outcome, runs } = await run(beamWith({ coreLossFactor: 1.5 }, 'none'))
    expect(outcome).toBe('not-converged')
    expect(runs[0]).toMatchObject({ modes: [], reason: expect.stringMatching(/^Mode 1 .* Use an accelerator/) })
  })

  it('needs no iteration without damping, on the finest mesh too', async () => {
    const [{ modes, cost }] = await solve(beamWith({ coreLossFactor: 0, elements: 100 }))
    // The other program's undamped frequency.
    expectWithin(modes[0].frequency, 64.049, 1e-5)
    expect(cost.iterations).toBe(0)
  })

  it('takes the same iterations in millimetres and tonnes', async () => {
    const lengths = { length: 177.8, width: 12.7, faceThickness: 1.523, coreThickness: 0.127 }
    const materials = { faceYoung: 6.9e4, faceDensity: 2766e-12, coreYoung: 1.794, coreDensity: 968.1e-12 }
    const [[si], [mm]] = [await solve(beamWith({})), await solve(beamWith({ ...lengths, ...materials }))]
    expect(mm.cost.iterations).toBe(si.cost.iterations)
    expectWithin(mm.modes[4].lossFactor, si.modes[4].lossFactor, 1e-5)
  })
})

describe('a pinned beam whose core depends on frequency', () => {
  const young = (f) => 1e6 * (1 + (f / 200) ** 0.7)
  const loss = (f) => 0.3 + f / (f + 500)
  const core = { coreYoung: '1e6 * (1 + (f / 200)^0.7)', coreLossFactor: '0.3 + f / (f + 500)' }
  const graph = beamWith({ start: 'pinned', end: 'pinned', elements: 40, ...core }, 'mmpe', { reference: 1000 })

  /** w = sin kx and γ = g cos kx are exact. Eliminating g leaves m ω² = A − B² / C, with complex A, B and C. */
  function exact(n) {
    const [k, hf, hc, Ef] = [(n * Math.PI) / 0.1778, 1.523e-3, 0.127e-3, 6.9e10]
    const [m, stretch, bend] = [2 * 2766 * hf + 968.1 * hc, (Ef * hf) / 2, hc ** 3 / 12]
    let mode = { frequency: 0, lossFactor: 0 }
    for (let turn = 0; turn < 100; turn++) {
      const [E, eta] = [young(mode.frequency), loss(mode.frequency)]
      const complex = (faces, core) => [faces + E * core, E * eta * core]
      const A = complex(k ** 4 * (stretch * (hc + hf) ** 2 + (Ef * hf ** 3) / 6), k ** 4 * bend)
      const B = complex(k ** 3 * stretch * hc * (hc + hf), k ** 3 * bend)
      const C = complex(k ** 2 * stretch * hc ** 2, k ** 2 * bend + hc / 2.6)
      const size = Math.hypot(...B) ** 2 / Math.hypot(...C)
      const angle = 2 * Math.atan2(B[1], B[0]) - Math.atan2(C[1], C[0])
      const [re, im] = [A[0] - size * Math.cos(angle), A[1] - size * Math.sin(angle)]
      mode = { frequency: Math.sqrt(re / m) / (2 * Math.PI), lossFactor: im / re }
    }
    return mode
  }

  it('has the modes of the closed form', async () => {
    const [result] = await solve(graph)
    for (const n of [1, 2, 3, 4, 5]) {
      expectWithin(result.modes[n - 1].frequency, exact(n).frequency, 1e-4)
      expectWithin(result.modes[n - 1].lossFactor, exact(n).lossFactor, 1e-4)
    }
    const { geometry, modes } = result[SOLUTION]
    const [{ points }, [{ values }]] = [geometry(), modes[0].fields(0)]
    const middle = values[(values.length - 3) / 2 + 2]
    for (let i = 0; i < points.length; i += 3)
      expect(values[i + 2] / middle).toBeCloseTo(Math.sin((Math.PI * points[i]) / 0.1778), 4)
  })
})

it.each([
  [{ start: 'pinned' }, /rigid body/],
  [{ coreYoung: '1e5 * sqrt(f)' }, /no positive modulus at f = 0/],
  [{ coreLossFactor: -0.2 }, /negative/],
])('refuses the beam %j', async (beam, text) => {
  expect((await errorOf(beamWith(beam))).text).toMatch(text)
})
