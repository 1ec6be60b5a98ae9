import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { plasticMaterial } from '../../src/fem/materials/plasticity/plastic-law'

const [E, NU, YIELD] = [1000, 0.3, 1]
const G = E / (2 * (1 + NU))
const LAME = (2 * G * NU) / (1 - 2 * NU)
const hooke = (size, normals, lame) =>
  Array.from({ length: size * size }, (_, k) => {
    const [i, j] = [Math.floor(k / size), k % size]
    return i < normals && j < normals ? lame + (i === j ? 2 * G : 0) : i === j ? G : 0
  })
const STIFFNESS = {
  uniaxial: [E],
  beam: [E, 0, 0, G],
  'plane stress': hooke(3, 2, (E * NU) / (1 - NU * NU)),
  'plane strain': hooke(4, 3, LAME),
  space: hooke(6, 3, LAME),
}

function lawOf(state, params = {}) {
  const stiffness = STIFFNESS[state]
  const zeros = Array(Math.sqrt(stiffness.length)).fill(0)
  const fibres = [{ weight: 1, rows: zeros.map((_, k) => zeros.with(k, 1)), isOuter: true }]
  const defaults = { young: E, poisson: NU, density: 0, yield: YIELD, hardening: 0, table: [], rule: 'isotropic' }
  return plasticMaterial({ ...defaults, ...params }).lawOf({ stiffness, state, fibres })
}

function respond(law, strain, before = new Float64Array(law.stateSize), rule = law) {
  const [stress, tangent, after] = [law.size, law.size ** 2, law.stateSize].map((length) => new Float64Array(length))
  rule.update(Float64Array.from(strain), before, { stress, tangent, after })
  return { stress, tangent, after }
}

function vonMises(state, s) {
  const full = { uniaxial: [s[0], 0, 0], beam: [s[0], 0, 0, s[1]], 'plane stress': [s[0], s[1], 0, s[2]] }
  const [a, b, c, ...shears] = full[state] ?? s
  return Math.sqrt(((a - b) ** 2 + (b - c) ** 2 + (c - a) ** 2) / 2 + 3 * Math.hypot(...shears) ** 2)
}

const strainOf = (size) =>
  fc.array(
    fc.integer({ min: -997, max: 997 }).map((k) => k * 1.01e-5),
    { minLength: size, maxLength: size },
  )
const SEEDED = { seed: 17, numRuns: 60 }
const TABLE = [[0.001, 1.3], [0.002, 1.3], [0.004, 2]] // prettier-ignore

describe.each(Object.keys(STIFFNESS))('von Mises plasticity in the state %s', (state) => {
  const { size } = lawOf(state)

  it('stays on its hardening curve, and does not move once a step is accepted', () => {
    const law = lawOf(state, { hardening: 50 })
    const property = fc.property(strainOf(size), strainOf(size), (first, second) => {
      const before = respond(law, first).after
      const { stress, after } = respond(law, second, before)
      const radius = YIELD + 50 * after[0]
      if (after[0] > before[0]) expect(vonMises(state, stress) / radius).toBeCloseTo(1, 4)
      else expect(vonMises(state, stress)).toBeLessThan(1.0001 * radius)
      const again = respond(law, second, after)
      expect([again.after, [...again.tangent]]).toEqual([after, STIFFNESS[state].map((x) => expect.closeTo(x, 9))])
    })
    fc.assert(property, SEEDED)
  })

  it.each([
    {},
    { hardening: 80, rule: 'kinematic' },
    { table: TABLE },
    { table: TABLE, rule: 'kinematic' },
    { hardening: 80, smooth: true },
  ])('has the tangent of finite differences with %j', ({ smooth, ...params }) => {
    const law = lawOf(state, params)
    const rule = smooth ? law.plasticity.smoothed : law
    const property = fc.property(strainOf(size), strainOf(size), (first, strain) => {
      fc.pre(String(first) !== String(strain))
      const before = respond(law, first).after
      const { tangent } = respond(law, strain, before, rule)
      strain.forEach((e, j) => {
        const [low, high] = [-1e-9, 1e-9].map((step) => respond(law, strain.with(j, e + step), before, rule).stress)
        high.forEach((value, i) => expect((value - low[i]) / 2e-9 - tangent[i * size + j]).toBeCloseTo(0, 2))
      })
    })
    fc.assert(property, SEEDED)
  })

  it('is smoothed by about 1 % at most, and the series sums to the smoothed law', () => {
    const law = lawOf(state, { hardening: 20 })
    const { smoothed } = law.plasticity
    const property = fc.property(
      strainOf(size),
      strainOf(size),
      fc.constantFrom(0.1, 0.2, 1),
      (far, towards, share) => {
        const strain = far.map((e) => share * e)
        const { stress, tangent } = respond(law, strain, undefined, smoothed)
        const exact = respond(law, strain).stress
        expect(
          vonMises(
            state,
            stress.map((s, i) => s - exact[i]),
          ),
        ).toBeLessThan(0.011 * YIELD)

        const step = Float64Array.from(towards, (e) => 2e-4 * e)
        const sum = stress.map((s, i) => step.reduce((total, e, j) => total + tangent[i * size + j] * e, s))
        const push = smoothed.expand(Float64Array.from(strain), 10)
        for (let k = 1; k < 10; k++) push(k === 1 ? step : new Float64Array(size), sum)
        const moved = respond(
          law,
          strain.map((e, j) => e + step[j]),
          undefined,
          smoothed,
        ).stress
        moved.forEach((s, i) => expect(sum[i]).toBeCloseTo(s, 10))
      },
    )
    fc.assert(property, SEEDED)
  })
})

it('plane stress is the law of space with no stress through the wall', () => {
  const [plane, space] = ['plane stress', 'space'].map((state) => lawOf(state, { hardening: 30, rule: 'kinematic' }))
  let [own, other] = [undefined, undefined]
  for (const [x, y, shear] of [
    [3e-3, -1e-3, 2e-3],
    [-2e-3, 4e-3, 0],
    [0, 0, -5e-3],
  ]) {
    let [z, result] = [0, undefined]
    for (let k = 0; k < 200; k++) {
      result = respond(space, [x, y, z, shear, 0, 0], other)
      z -= result.stress[2] / STIFFNESS.space[14]
    }
    const { stress, after } = respond(plane, [x, y, shear], own)
    expect([...stress]).toEqual([0, 1, 3].map((k) => expect.closeTo(result.stress[k], 8)))
    ;[own, other] = [after, result.after]
  }
})

it.each([
  [
    [
      [0, 2],
      [0.1, 1.5],
    ],
    /Row 2 of table: the stress falls from 2 to 1.5/,
  ],
  [[[0.1, 0.5]], /Row 1 of table: the stress falls from 1 to 0.5/],
  [
    [
      [0.1, 2],
      [0.05, 3],
    ],
    /Row 2 of table: the plastic strain 0.05 is not above the 0.1 before it/,
  ],
  [
    [
      [235, 0],
      [300, 0.1],
    ],
    /Give the strain first/,
  ],
])('the table %j is refused', (table, message) => expect(() => lawOf('uniaxial', { table })).toThrow(message))
