import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { builtinNodes } from '../../nodes'
import { interpolate } from '../../src/deck/read/amplitudes'
import { constants, figure, Names, real } from '../../src/deck/write/cards'
import { deckOf } from '../../src/deck/write/write-deck'
import { node, toGraph, type Sketch } from '../validate/sketch'
import { exampleNamed } from './examples'
import { gapToReadBack, solved, written } from './judged'
import { MODELS, MOTIONS } from './write-models'

/** The rows under each card of this keyword. */
const rowsOf = (text: string, keyword: string): number[][] =>
  text
    .split(/^(?=\*)/m)
    .filter((card) => card.startsWith(keyword))
    .flatMap((card) => card.trim().split('\n').slice(1))
    .map((line) => line.split(',').map(Number))

const plate = (more: Sketch): Sketch => ({
  mesh: node('mesh.rectangle', { width: 6, height: 2, nx: 1, ny: 1 }),
  material: node('material.elastic'),
  shell: node('element.dkt'),
  root: node('condition.support', { where: 'left', fix: ['ux', 'uy', 'uz', 'rx', 'ry', 'rz'] }),
  load: node('load.pressure', { pressure: 1 }),
  ...more,
  model: node('model.assemble'),
  linear: node('analysis.linear'),
})

const movingPlate = (more: Sketch, motion: Sketch[string]): Sketch => ({
  ...Object.fromEntries(Object.entries(plate(more)).filter(([id]) => id !== 'linear')),
  solver: node('solver.newton'),
  motion,
})

describe('the text of a deck', () => {
  it('has numbers of at most 20 characters that keep 12 digits, and lines of at most 132', () => {
    fc.assert(
      fc.property(fc.double({ min: -1e300, max: 1e300, noNaN: true }), (value) => {
        expect(figure(value).length).toBeLessThanOrEqual(20)
        expect(Math.abs(Number(figure(value)) - value)).toBeLessThanOrEqual(1e-12 * Math.abs(value))
        expect(real(value)).toContain('.')
        if (Math.abs(value) > 1e-99 && Math.abs(value) < 1e99)
          expect(constants(Array(8).fill(value))[0].length).toBeLessThanOrEqual(132)
      }),
      { seed: 1 },
    )
  })

  it('has names that are plain and distinct', () => {
    fc.assert(
      fc.property(
        fc.array(fc.oneof(fc.string({ unit: 'binary' }), fc.constantFrom('a', 'A', 'a_2', 'a 2'))),
        (wishes) => {
          const names = new Names()
          const given = wishes.map((wish) => names.from(wish))
          expect(new Set(given).size).toBe(wishes.length)
          for (const name of given) expect(name).toMatch(/^[A-Z][A-Z0-9_]{0,60}$/)
        },
      ),
      { seed: 1 },
    )
  })

  it('keeps a title and a probe’s name as text', async () => {
    const named = (text: string) =>
      written({ ...toGraph(plate({ w: node('probe.point', { name: text }) })), title: text })
    const decks = [await named('w'), await named(`w\n*BOUNDARY\r*END STEP, ${'long '.repeat(10)}`)]
    const [plain, odd] = decks.map(({ text }) => text.split(/[\r\n]/).map((line) => /^\*\*|^\*[A-Z ]+|/.exec(line)![0]))
    expect(odd).toEqual(plain)
  })
})

describe('a deck', () => {
  it('has shells of second order for DKT, with their own loads and supports', async () => {
    const { text } = await written(toGraph(plate({})))
    const loads = new Map(rowsOf(text, '*CLOAD').map(([number, , force]) => [number, force]))
    const [[, ...numbers]] = rowsOf(text, '*ELEMENT, TYPE=S8')
    // A twelfth of the whole pulls each corner back, and a third pushes each middle.
    expect(numbers.map((number) => loads.get(number))).toEqual(
      [1, 1, 1, 1, -4, -4, -4, -4].map((x) => expect.closeTo(x, 9)),
    )
    expect(rowsOf(text, '*BOUNDARY')).toHaveLength(3 * 6)
  })

  it('prescribes the displacement under the load to pass a limit point', async () => {
    const { text } = await written(exampleNamed('star-dome'))
    expect(rowsOf(text, '*CLOAD')).toEqual([])
    expect(rowsOf(text, '*BOUNDARY').filter(({ length }) => length === 4)).toEqual([
      [expect.any(Number), 3, 3, expect.closeTo(-4.5, 6)],
    ])
  })

  it('is refused for what would change the answer, by node, unless that is skipped', async () => {
    const graph = toGraph(plate({ floor: node('condition.contact') }))
    const [refused, skipped] = [
      await deckOf(graph, builtinNodes),
      await deckOf(graph, builtinNodes, { skipUnconverted: true }),
    ]
    expect(refused).toEqual({
      isIncomplete: true,
      messages: [expect.objectContaining({ node: 'floor', level: 'error' })],
    })
    expect(skipped.messages).toEqual([expect.objectContaining({ node: 'floor', level: 'warning' })])
    expect(skipped.deck?.text).toContain('** Warning at floor')
  })

  it('has the amplitude of a formula, within 0.02 % of its range', async () => {
    const motion = node('analysis.transient', { duration: 2, step: 0.1, lambda: 'if(t < 1, sin(9*t), 0)' })
    const { text } = await written(toGraph(movingPlate({}, motion)))
    const table = rowsOf(text, '*AMPLITUDE')
    for (let t = 0.0005; t < 2; t += 0.001)
      expect(Math.abs(interpolate(table, 0, t)[1] - (t < 1 ? Math.sin(9 * t) : 0))).toBeLessThan(4.1e-4)
    expect(table.length).toBeLessThan(300)
  })

  it.each([
    [node('condition.initial-velocity', { velocity: [0, 0, 1] }), /ignores the starting velocity of shells/],
    [
      node('condition.support', { where: 'near(6, 2, 0)', fix: ['rx'], axes: 'cylindrical', axis: [0, 0, 1] }),
      /held askew/,
    ],
  ])('names what CalculiX lacks in a motion (%#)', async (added, reason) => {
    const sketch = movingPlate({ added }, node('analysis.transient', { step: 0.1 }))
    await expect(written(toGraph(sketch))).rejects.toThrow(reason)
  })

  it('of a motion gives our answer again when it is read', async () => {
    const graph = toGraph(MOTIONS['a motion of a mass on two bars, under a sudden weight'])
    expect(await gapToReadBack(graph, await written(graph), await solved(graph))).toBeLessThan(0.005)
  })

  it('is refused for a flow, even if asked to go on', async () => {
    const { deck, messages } = await deckOf(exampleNamed('starts/flow'), builtinNodes, { skipUnconverted: true })
    expect([deck, messages[0].text]).toEqual([undefined, expect.stringContaining('no counterpart of a flow')])
  })

  it('holds the analysis that is asked for, and names those that it leaves out', async () => {
    const graph = exampleNamed('plate-buckling')
    const { deck, messages } = await deckOf(graph, builtinNodes)
    expect([deck?.steps.map(({ procedure }) => procedure), messages.map(({ node }) => node)]).toEqual([
      ['buckle'],
      ['branches'],
    ])
    await expect(written(graph, { analysis: 'bucklign' })).rejects.toThrow('Did you mean "buckling"?')
  })

  it.each(['starts/frame', 'starts/cable'])('of %s gives our answer again when it is read', async (name) => {
    const graph = exampleNamed(name)
    expect(await gapToReadBack(graph, await written(graph), await solved(graph))).toBeLessThan(1e-4)
  })

  it('of a pinned rod gives our answer again when it is read', async () => {
    const graph = toGraph(MODELS['a pin'])
    expect(await gapToReadBack(graph, await written(graph), await solved(graph))).toBeLessThan(1e-4)
  })
})
