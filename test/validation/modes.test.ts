import { describe, expect, it } from 'vitest'
import { answerGraph } from '../cases/answers'
import { ALL, errorOf, expectWithin, graphOf, run, solve } from '../support/analysis'

const frequencies = ({ modes }) => modes.map(({ frequency }) => frequency)

describe.each([
  ['element.dkt', 12, 0.01],
  ['element.shell', 6, 0.001],
])('a square plate of %s with no supports', (type, cells, accuracy) => {
  const plate = (more = {}) =>
    graphOf({
      mesh: ['mesh.rectangle', { width: 1000, height: 1000, nx: cells, ny: cells }],
      turned: ['mesh.transform', { axis: [1, 2, 3], angle: 40 }],
      material: ['material.elastic'],
      shell: [type],
      ...more,
      model: ['model.assemble'],
      modes: ['analysis.vibration', { count: 9 }],
    })

  // ω a² √(ρh / D) for ν = 0.3, the classical values for a free square plate.
  it('has six zeros and then the published frequencies', async () => {
    const found = frequencies((await solve(plate()))[0])
    const unit = Math.sqrt(210_000 / (12 * 0.91 * 7.85e-9)) / (2 * Math.PI * 1e6)
    expect(found.slice(0, 6)).toEqual([0, 0, 0, 0, 0, 0])
    ;[13.468, 19.596, 24.27].forEach((expected, k) => expectWithin(found[6 + k] / unit, expected, accuracy))
  })

  it('is still refused under a constant load, which would accelerate it', async () => {
    const error = await errorOf(plate({ weight: ['load.gravity', { scaled: false }] }))
    expect(error).toMatchObject({ node: 'model', text: expect.stringContaining('no supports') })
  })
})

const rods = (count, conditions, analysis, type = 'element.rod') =>
  graphOf({
    ...Object.fromEntries(
      Array.from({ length: count }, (_, k) => [`c${k}`, ['mesh.curve', { x: '1000*s', y: 100 * k, n: 10 }]]),
    ),
    all: ['mesh.merge'],
    material: ['material.elastic'],
    rod: [type, { radius: 1 }],
    ...conditions,
    model: ['model.assemble'],
    analysis,
  })
const clamped = (force) => ({
  clamp: ['condition.support', { where: 'start', fix: ALL }],
  force: ['load.point', { where: 'end', force: [force, 0, 0] }],
})
const EULER = (Math.PI ** 2 * 210_000 * Math.PI) / 4 / (4 * 1e6)

it('a rod on two pins lists its spin as a zero, with a warning', async () => {
  const { runs, messages } = await run(
    rods(1, { pins: ['condition.support', { where: 'start or end' }] }, ['analysis.vibration']),
  )
  const [spin, first] = frequencies(runs[0])
  expect(spin).toBe(0)
  expectWithin(first, ((Math.PI / 2e6) * Math.sqrt(210_000 / 7.85e-9)) / 2, 1e-4)
  expect(messages).toMatchObject([{ level: 'warning', text: expect.stringContaining('free to turn') }])
})

it('four round columns have eight modes at the Euler load', async () => {
  const [{ modes }] = await solve(rods(4, clamped(-EULER), ['analysis.buckling', { count: 9 }]))
  modes.forEach(({ lambda }, k) => expectWithin(lambda, k < 8 ? 1 : 9, 1e-3))
})

describe.each(['element.rod', 'element.segment-rod'])('%s', (type) => {
  it('has no buckling load in tension', async () => {
    expect((await errorOf(rods(1, clamped(1), ['analysis.buckling'], type))).text).toMatch(/Nothing buckles/)
  })

  it('may be held in a plane', async () => {
    const plane = ['condition.support', { fix: ['uz', 'rx', 'ry'] }]
    const [{ modes }] = await solve(rods(1, { ...clamped(-EULER), plane }, ['analysis.buckling', { count: 2 }], type))
    modes.forEach(({ lambda }, k) => expectWithin(lambda, [1, 9][k], 0.02))
  })
})

it.each([
  [2, 3],
  [2, 8],
  [4, 5],
  [16, 10],
])('a compressed cylinder on %i × %i cells has no mode below the classical load', async (around, along) => {
  const [{ modes }] = await solve(answerGraph('cylinder-spurious-mode'), { 'm.nAround': around, 'm.nAlong': along })
  expect(modes[0].lambda).toBeGreaterThan(0.97)
})
