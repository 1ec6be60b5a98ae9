import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { readDrawing } from '../../src/mesh/outline/files/read-drawing'
import { loopsOf } from '../../src/mesh/outline/outline'
import { areaOf } from '../../src/mesh/outline/side'
import { expectWithin } from '../support/analysis'
import { measureOf } from './measure'
import { meshOutline } from './outline-node'

/** Entities are written as their type, and then codes and values in turn. */
const tags = (entities) => entities.map((entity) => `0 ${entity}`).join(' ')
const dxf = (entities, blocks = []) =>
  `0 SECTION 2 BLOCKS ${tags(blocks)} 0 ENDSEC 0 SECTION 2 ENTITIES ${tags(entities)} 0 ENDSEC 0 EOF`.replace(
    / +/g,
    '\r\n',
  )
const svg = (body, page = 'viewBox="0 0 100 50"') => `<svg xmlns="http://www.w3.org/2000/svg" ${page}>${body}</svg>`

function read(text, options = {}) {
  const messages = []
  const outline = readDrawing(new TextEncoder().encode(text), { layers: '', scale: 1, ...options }, (level, said) =>
    messages.push(`${level}: ${said}`),
  )
  const [outer, ...holes] = loopsOf(outline).bounds.map(({ sides }) => Math.abs(areaOf(sides)))
  return { ...outline, area: holes.reduce((rest, hole) => rest - hole, outer), said: messages.join('\n') }
}

const near = (...values) => values.map((value) => expect.closeTo(value, 9))
const FRAME = 'LWPOLYLINE 8 part 90 4 70 1 10 0 20 0 10 100 20 0 10 100 20 50 10 0 20 50'
const LINES = ['LINE 10 0 20 0 11 100 21 0', 'LINE 10 0 20 50 11 100 21 50', 'LINE 10 0 20 0 11 0 21 50.0001']
const NOSE = 'ARC 10 100 20 25 40 25 50 270 51 90'
const RECT = '<rect width="100" height="50"/>'
const S = Math.SQRT1_2

describe('a drawing', () => {
  it.each([
    ['loose lines and an arc', dxf([...LINES, NOSE, LINES[0], 'TEXT 1 note']), 5000 + 312.5 * Math.PI],
    ['a mirrored arc', dxf([...LINES, 'ARC 10 -100 20 25 40 25 50 90 51 270 230 -1']), 5000 + 312.5 * Math.PI],
    ['bulges', dxf(['LWPOLYLINE 90 2 70 1 10 1 20 0 42 1 91 7 10 -1 20 0 42 1']), Math.PI],
    ['an old polyline', dxf(['POLYLINE 70 1', 'VERTEX 10 0 20 0', 'VERTEX 10 2 20 0 42 1', 'SEQEND']), Math.PI / 2],
    [
      'an ellipse',
      dxf([FRAME, 'ELLIPSE 10 50 20 25 11 12 21 16 40 0.5 41 0 42 6.283185307179586']),
      5000 - 200 * Math.PI,
    ],
    [
      'a rational spline',
      dxf([
        `SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 ${S} 41 1 10 2 20 0 10 2 20 2 10 0 20 2`,
        'LWPOLYLINE 90 3 10 2 20 0 10 0 20 0 10 0 20 2',
      ]),
      Math.PI,
    ],
    ['a rounded rectangle', svg('<rect width="100" height="50" rx="10"/>'), 4600 + 100 * Math.PI],
    ['relative arcs', svg('<path d="m0 0h20a10 10 0 1 1-10 10z"/>'), 150 + 75 * Math.PI],
    ['a parabola', svg('<path d="M0 0Q30 60 60 0Z"/>'), 1200],
    [
      'a skewed circle',
      svg(`${RECT}<circle r="5" transform="translate(50,25) skewX(30) scale(2 1)"/>`),
      5000 - 50 * Math.PI,
    ],
    ['a hidden shape', svg(`${RECT}<g style="display: none"><circle r="5"/></g><defs><circle r="9"/></defs>`), 5000],
    [
      'a page in millimetres',
      svg('<polygon points="0,0 100,0 0,50"/>', 'width="10mm" height="5mm" viewBox="0 0 100 50"'),
      25,
    ],
  ])('with %s has its area', (_, text, area) => expectWithin(read(text).area, area, 1e-4))

  it('places the holes of blocks, and of a circle seen from below', () => {
    const blocks = ['BLOCK 2 bolt 10 1 20 0', 'CIRCLE 10 2 20 0 40 1', 'ENDBLK']
    const insert = 'INSERT 2 bolt 10 20 20 10 41 2 42 2 50 90 70 2 44 15'
    expect(read(dxf([FRAME, insert, 'CIRCLE 10 -80 20 20 40 3 230 -1'], blocks)).holes).toEqual([
      { centre: near(20, 12), radius: expect.closeTo(2) },
      { centre: near(20, 27), radius: expect.closeTo(2) },
      { centre: near(80, 20), radius: expect.closeTo(3) },
    ])
  })

  it('of SVG is the right way up', () => {
    const text = svg(`${RECT}<defs><circle id="c" r="4"/></defs><use href="#c" x="20" y="10"/>`)
    expect(read(text, { scale: 0.1 }).holes).toEqual([{ centre: near(2, 4), radius: expect.closeTo(0.4) }])
  })

  it('is read from the chosen layers, and says what it left out', () => {
    const text = dxf([FRAME, 'CIRCLE 8 marks 10 50 20 25 40 5', 'LINE 8 axes 10 -5 20 25 11 105 21 25', 'REGION'])
    expect(read(text).said).toMatch(/not read: REGION[^]*left out. They end at \(-5, 25\).*\(105, 25\)[^]*layers part/)
    expect(read(text, { layers: 'PART' }).area).toBe(5000)
    expect(() => read(text, { layers: 'prat' })).toThrow(/Choose from: part, marks/)
  })

  it('is meshed in place of the tables', async () => {
    const { mesh } = await meshOutline({ file: dxf([FRAME, 'CIRCLE 10 50 20 25 40 10']) })
    expectWithin(measureOf(mesh), 5000 - 100 * Math.PI, 1e-6)
    expect([...mesh.groups.keys()]).toEqual(expect.arrayContaining(['left', 'right', 'hole1']))
  })

  it.each([
    [dxf([...LINES, 'CIRCLE 10 50 20 25 40 10']), /not closed. Lines end at \(100, 0\).*\(100, 50\)/],
    [dxf([FRAME, 'LINE 10 0 20 0 11 100 21 50']), /3 lines meet at \(0, 0\)/],
    [dxf([FRAME]).slice(0, -30), /damaged or cut off/],
    [dxf(['CIRCLE 10 0 20 0 40 2,5']), /Line 18 of the DXF file has "2,5" where a number belongs/],
    [dxf(['CIRCLE 10 0 20 0']), /numbers are missing/],
    [dxf(['CIRCLE 10 0 20 0 40 1 210 1 230 0']), /does not lie in a plane/],
    [dxf(['INSERT 2 a 10 0 20 0'], ['BLOCK 2 a', 'INSERT 2 a 10 0 20 0', 'ENDBLK']), /nested too deeply/],
    [dxf(['INSERT 2 a 10 0 20 0 70 30000 71 30000'], ['BLOCK 2 a', FRAME, 'ENDBLK']), /more than 100,000/],
    ['AutoCAD Binary DXF\r\n', /ASCII DXF/],
    [svg('<g id="a"><use href="#a"/></g>'), /uses itself/],
    [svg('<path d="M0 0L1"/>'), /damaged/],
    [svg('<rect width="50%" height="1"/>'), /plain number/],
    [svg(RECT).slice(0, -10), /damaged or cut off/],
    [svg('<text>plate</text>'), /no lines or curves/],
  ])('is refused with its cause, case %#', (text, message) => expect(() => read(text)).toThrow(message))

  it('that is damaged anywhere is read, or refused in a sentence', () => {
    const texts = [
      dxf([...LINES, NOSE, FRAME.replaceAll('100', '-9')]),
      svg(`${RECT}<path d="M9 9h20a9 9 0 1 1-9 9z"/>`),
    ]
    const damage = fc.tuple(
      fc.constantFrom(...texts),
      fc.nat(500),
      fc.nat(9),
      fc.constantFrom('', '\n', '-', 'x', '1e999'),
    )
    const property = fc.property(damage, ([text, at, length, put]) => {
      try {
        read(text.slice(0, at % text.length) + put + text.slice((at % text.length) + length))
      } catch (error) {
        expect([error.constructor, error.message.at(-1)]).toEqual([Error, '.'])
      }
    })
    fc.assert(property, { seed: 1, numRuns: 400 })
  })
})
