import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { builtinNodes } from '../../nodes'
import { catalogueOf } from '../../src/graph/catalogue'
import { compileGraph } from '../../src/graph/compile'
import { embedFile } from '../../src/graph/embedded-file'
import { quotedCells } from '../../src/graph/table/quoted-cells'
import { plainCells } from '../../src/graph/table/split'
import { invoke } from '../../src/runtime/invoke'
import { loadCode } from '../../src/runtime/node-code'
import { graphOf, run } from '../support/analysis'

await loadCode(compileGraph(graphOf({ table: ['data.table'] }), catalogueOf(builtinNodes)).tasks)

/** The points of a table node, and what it said. */
function read(source, params = {}) {
  const given = typeof source === 'string' ? { text: source } : { file: embedFile('test.csv', source) }
  const [task] = compileGraph(
    graphOf({ table: ['data.table', { ...given, ...params }] }),
    catalogueOf(builtinNodes),
  ).tasks
  const messages = []
  const [{ points }] = invoke(task, task.definition, () => undefined, messages)
  return { points, said: messages.map(({ text }) => text) }
}

const POINTS = [
  [0.5, -1200.25],
  [2, 30],
]
const NAMES = { x: 'w', y: 'Kraft ü' }

describe('a table', () => {
  it('without quotation marks is cut alike with the CSV library and without', () => {
    const texts = fc.string({ unit: fc.constantFrom(...'1.a,;| \t\n'), minLength: 1 })
    fc.assert(
      fc.property(texts, fc.constantFrom(...',;| \t'), (text, delimiter) => {
        expect(plainCells(text, delimiter)).toEqual(quotedCells(text, delimiter))
      }),
      { seed: 1 },
    )
  })

  it.each(['1,n/a', 'n/a,10', '1,'])('warns of the bad first row %j', (row) => {
    const { points, said } = read(`${row}\n0.5,-1200.25\n2,30\n`)
    expect([points, said]).toEqual([POINTS, [expect.stringMatching(/^Left out.*line 1/)]])
  })

  it.each([
    ['commas', 'w,Kraft ü\n0.5,-1200.25\n2,30\n'],
    ['semicolons and decimal commas', 'w;Kraft ü\r\n0,5;-1.200,25\r\n2;30\r\n'],
    ['tabs and spaced thousands', 'w\tKraft ü\r0,5\t−1\u202f200,25\r2\t30'],
    ['quoted thousands', '"w","Kraft ü"\n"0.5","-1,200.25"\n"2","30"'],
    ['full-width digits', 'w,Kraft ü\n０．５,－１２００．２５\n２,３０'],
    ['quoted decimal commas', 'w,Kraft ü\n"0,5","-1200,25"\n2,30'],
    ['aligned columns', '  w   "Kraft ü"\n  5.0D-01   -1.20025E+03\n  2   30\n'],
    ['a title, units and empty rows', 'Test 3, May;;\nSpan;254;\n;;\n;w;Kraft ü\n;mm;N\n\n;0,5;(1200,25)\n;;\n;2;30\n'],
    ['units in the header, and other columns first', 'sep=;\nNote;KRAFT Ü [N];w (mm)\na;-1’200.25;.5\nb;30;2'],
  ])('with %s', (_, text) => {
    expect(read(text, NAMES)).toEqual({ points: POINTS, said: [] })
  })

  const text = 'w;Kraft ü\n0,5;-1200,25\n2;30\n'
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\uFEFF${text}`)],
    ['UTF-16', Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', Buffer.from(text, 'utf16le').swap16()],
    ['Latin-1', Buffer.from(text, 'latin1')],
  ])('in %s', (_, bytes) => {
    expect(read(bytes, NAMES).points).toEqual(POINTS)
  })

  it('gives columns by number, and scales them', () => {
    expect(read('1 2 3\n4 5 6', { x: '3', y: '1', xScale: 10, yScale: -1 }).points).toEqual([
      [30, -1],
      [60, -4],
    ])
  })

  it.each([
    ['a,b\n1,n/a\n2,3\n4,\nTotal,3', 'line 2 ("n/a"), line 4 (an empty cell), line 5 ("Total")'],
    ['a,b,c\n1,2,3', 'Column 2 is drawn against column 1'],
    ['a\tb\n1.234\t2', '"1.234" in line 2 may be 1.234 or 1234'],
  ])('%j says what it assumed', (text, said) => {
    expect(read(text).said).toEqual([expect.stringContaining(said)])
  })

  it.each([
    ['a;b\n1,234;2', {}, '"1,234" in line 2 may be 1234 or 1.234'],
    ['a;b\n1,5;2\n2.5;3', {}, 'mixes decimal marks'],
    ['a,b\n1,2\n1,5,2,5', {}, 'Line 3'],
    ['a,b\n1,2\n"3,4\n5,6', {}, 'Line 3'],
    ['load,w\n1,2', { x: 'lod' }, 'Did you mean "load"?'],
    ['a,a\n1,2', { x: 'a' }, 'Give its number'],
    ['a,b\n1,2', { y: '3' }, 'Choose from: 1, 2'],
    ['only words', {}, 'no row with two numbers'],
    [Buffer.from('PK\x03\x04'), {}, 'Save the sheet as CSV'],
  ])('%j with %j is refused', (text, params, reason) => {
    expect(() => read(text, params)).toThrow(reason)
  })

  it('takes the decimal mark that it is told', () => {
    expect(['point', 'comma'].map((decimal) => read('1,234;2', { decimal }).points[0][0])).toEqual([1234, 1.234])
  })

  it('reads back what any locale writes', () => {
    const number = fc.integer({ min: -1e9, max: 1e9 }).map((n) => n / 100)
    const rows = fc.array(fc.tuple(number, number), { minLength: 1, maxLength: 5 })
    const locales = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'sv-SE')
    const property = fc.property(rows, locales, fc.constantFrom(',', ';', '\t'), (points, locale, delimiter) => {
      const cell = (value) => `"${value.toLocaleString(locale, { minimumFractionDigits: 2 })}"`
      expect(read(points.map((row) => row.map(cell).join(delimiter)).join('\n'))).toEqual({ points, said: [] })
    })
    fc.assert(property, { seed: 1, numRuns: 300 })
  })

  it('that is empty asks for one', async () => {
    const { messages } = await run(graphOf({ table: ['data.table'] }))
    expect(messages).toMatchObject([{ node: 'table', text: expect.stringContaining('Choose a file') }])
  })
})
