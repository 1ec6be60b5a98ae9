import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { renumbered, withPasted } from '../../src/editor/model/table-edits'
import { readRows } from '../../src/graph/table/read-rows'
import { joinRows, splitRows } from '../../src/graph/table/rows'

const XYZ = ['x', 'y', 'z']
const read = (text, columns = XYZ) =>
  readRows('points', text, columns, () => {}).map(({ values, group }) => (group ? [...values, group] : values))

// prettier-ignore
it.each([
  ['1,2,3', [1, 2, 3]],
  ['1,2,3 guy', [1, 2, 3, 'guy']],
  ['  1   -2 +3e1 top chord # a comment', [1, -2, 30, 'top chord']],
  ['1, 2 3,', [1, 2, 3]],
  ['1,\t2,\t3', [1, 2, 3]],
  ['\t1\t\t2\t3\t', [1, 2, 3]],
  ['\t1 2 3', [1, 2, 3]],
  ['1,5 2,5 0', [1.5, 2.5, 0]],
  ['1,5, 2,5, 0', [1.5, 2.5, 0]],
  ['1,5;2,250;1.000,5', [1.5, 2.25, 1000.5]],
  ['1,250\t0.5\t−1', [1250, 0.5, -1]],
  ['"1,5","2","3","a;b"', [1.5, 2, 3, 'a;b']],
  ['1.250 2 3', [1.25, 2, 3]],
  ['2*cos(0) 1 - 4 max(1,2)', [2, -3, 2]],
  ['2 * 3, hypot(3, 4), -pi/pi, 2nd floor', [6, 5, -1, '2nd floor']],
  ['Frame 7\nX [m]\tY [m]\tZ [m]\r\n\r\n1\t2\t3\r\n;;\r\n', [1, 2, 3]],
  ['z x y\n3 1 2', [1, 2, 3]],
  ['Node;x;y;z;group\n1;4;5;6;foot', [4, 5, 6, 'foot']],
])('reads %j', (text, row) => expect(read(text)).toEqual([row]))

it('reads a header of lines whose names hold numbers', () => {
  for (const header of ['Node 1,Node 2', 'node\tnode\tgroup', 'i j'])
    expect(read(`${header}\n1,2`, ['from', 'to'])).toEqual([[1, 2]])
})

it.each([
  ['', /no row of numbers/],
  ['0 0 0\n1 2', /Row 2 of points.*"z" is missing/],
  ['1;;3', /Row 1.*"y" is missing/],
  ['1,5,2,5,0', /Row 1.*more than 3 numbers.*semicolons/],
  ['1,5 2', /"z" is missing/],
  ['1,250;0;0', /may mean 1.25 or 1250/],
  ['0,0,0,top,checked', /more than one name/],
  ['(5);0;0', /negative/],
  ['O, 0, 0\n1, 0, 0', /Row 1.*"O"/],
  ['R*cos(0), R, h\n1, 0, 0', /Row 1.*"R"/],
  ['0 0 0\n#REF!\t1\t1', /Row 2/],
  ['0 0 1/0', /no finite number/],
  ['Node x y z\n10 0 0 0', /more than 3 numbers/],
])('refuses %j', (text, message) => expect(() => read(text)).toThrow(message))

const number = fc.double({ min: -1e9, max: 1e9, noNaN: true }).map((x) => x + 0)
const group = fc.constantFrom([], ['guy'], ['top chord'], ['Stütze_2'])
const table = fc.array(
  fc.tuple(number, number, number, group).map((row) => row.flat()),
  { minLength: 1 },
)

it('reads any numbers back, with any separator, decimal mark, line end and header', () => {
  const style = fc.constantFrom(
    ...[',', ', ', ' ', ';', '\t'].map((s) => [s, '.']),
    [';', ','],
    ['\t', ','],
    [' ', ','],
  )
  const property = fc.property(
    table,
    style,
    fc.constantFrom('\n', '\r\n', '\r'),
    fc.boolean(),
    (rows, [separator, mark], end, named) => {
      const cellOf = (cell) => (typeof cell === 'number' ? cell.toExponential(17).replace('.', mark) : cell)
      const text = [...(named ? [XYZ] : []), ...rows].map((row) => row.map(cellOf).join(separator)).join(end)
      expect(read(text)).toEqual(rows)
    },
  )
  fc.assert(property, { seed: 1, numRuns: 300 })
})

it('gives any text finite rows or a refusal in words, and the same after a pass through the grid', () => {
  const piece = fc.constantFrom(
    ...'0 1 25 , . ; - * ( ) " # e pi x guy'.split(' '),
    ' ',
    ' ',
    '\t',
    '\n',
    '1 2 3',
    '\n4,5,6',
  )
  const property = fc.property(fc.array(piece, { maxLength: 14 }), (pieces) => {
    const text = pieces.join('')
    let rows
    try {
      rows = read(text)
    } catch (error) {
      return void expect(error.message).toMatch(/^(Row \d+ of )?points.*[.?]$/s)
    }
    expect(rows.every((row) => row.slice(0, 3).every(Number.isFinite))).toBe(true)
    expect(read(joinRows(splitRows(text, XYZ).rows))).toEqual(rows)
  })
  fc.assert(property, { seed: 1, numRuns: 5000 })
})

describe('the grid', () => {
  const rows = splitRows('0 0 0 foot\n1 1 1\n2 2 2', XYZ).rows
  const pasted = (row, column, text) => read(joinRows(withPasted(rows, row, column, text, XYZ))).join(' / ')

  it.each([
    [0, 0, 'x\ty\tz\n5\t5\t5\n6,5\t6\t6\n', '5,5,5 / 6.5,6,6'],
    [2, 0, '5 5 5\n6 6 6', '0,0,0,foot / 1,1,1 / 5,5,5 / 6,6,6'],
    [0, 0, '0,5\n1,5\n', '0.5,0,0,foot / 1.5,1,1 / 2,2,2'],
    [1, 3, 'a\nb', '0,0,0,foot / 1,1,1,a / 2,2,2,b'],
  ])('takes a block at row %i, column %i: %j', (row, column, text, after) => {
    expect(pasted(row, column, text)).toBe(after)
  })

  it('does not let an emptied row renumber the others', () => {
    expect(() => read(joinRows(rows.with(0, ['', '', ''])))).toThrow(/Row 1.*missing/)
  })

  it('renumbers the lines when a point is deleted', () => {
    expect(renumbered('1 2\n1 3 a\n4 3', ['from', 'to'], 2)).toBe('1, 2, a\n3, 2')
  })
})
