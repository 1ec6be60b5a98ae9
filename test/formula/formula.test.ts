import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { compileFormula } from '../../src/formula/compile'
import { nearestName } from '../../src/formula/nearest-name'
import { parseFormula, type Expression } from '../../src/formula/parse'

describe('a formula', () => {
  it.each([
    ['1 + 2*3', 7],
    ['8 - 3 - 2', 3],
    ['8/4/2', 1],
    ['2^3^2', 512],
    ['-2^2', -4],
    ['(-2)^2', 4],
    ['2^-1', 0.5],
    ['2^-1*4', 2],
    ['3*-2^2', -12],
    ['1 - -1', 2],
    ['−1.5E2 + .5 + 1.', -148.5],
    [' 0.1*180/pi ', 18 / Math.PI],
    ['sin(pi/6)', 0.5],
    ['atan2(1, 1)', Math.PI / 4],
    ['log(exp(2))', 2],
    ['max(1, x, 2) + min(y)', 7],
    ['hypot(x, y)', 5],
    ['mod(-1, 3)', 2],
    ['if(x < y, 10, 20)', 10],
    ['x + 1 == y', 1],
    ['not x > y', 1],
    ['not x < y or y == 4', 1],
    ['1 or 0 and 0', 1],
    ['not (1 and 0) and not not 2', 1],
    ['(x < y) == (y < x)', 0],
  ])('%s is %d', (text, value) => {
    expect(compileFormula(text, ['x', 'y'])(3, 4)).toBeCloseTo(value, 14)
  })

  it.each([
    ['', /empty/],
    ['12,7', /decimals with a point/],
    [',5', /decimals with a point/],
    ['sqrt(12,7)', /takes 1 argument.*point/],
    ['x = 0', /Write ==/],
    ['x**2', /with \^/],
    ['2x', /2\*x/],
    ['2(x + 1)', /2\*x/],
    ['x(x + 1)', /not a function/],
    ['max(1 2)', /operator is missing/],
    ['x > 0 && x < 1', /"and"/],
    ['0 < x < 1', /chained/],
    ['(1 + 2', /close every bracket/],
    ['1 +', /ends too early/],
    ['1 + 2)', /"\)" at character 6/],
    ['lamda', /Did you mean "lambda"/],
    ['sqr(2)', /Did you mean "sqrt"/],
    ['q', /known here are: x, lambda, pi/],
    ['sin', /is a function/],
    ['"a"', /is text/],
    ['constructor', /Unknown name/],
    ['__proto__', /Unknown name/],
    ['toString()', /Unknown function/],
    ['x.constructor', /Unexpected "\."/],
    ['1+'.repeat(2000) + '1', /limit is 4,000/],
  ])('refuses case %#, with the remedy', (text, message) => {
    expect(() => compileFormula(text, ['x', 'lambda'])).toThrow(message)
  })

  it.each([
    ['(', ')'],
    ['abs(', ')'],
    ['-', ''],
    ['not ', ''],
    ['1^', ''],
  ])('may nest %s 100 levels deep, and no deeper', (open, close) => {
    const nest = (levels) => open.repeat(levels) + '1' + close.repeat(levels)
    expect(() => parseFormula(nest(101))).toThrow(/100 levels/)
    expect(() => parseFormula(open.repeat(4000 / open.length))).toThrow(/100 levels/)
    expect(compileFormula(nest(100))()).toBe(1)
  })

  it('may be a sum as long as the limit allows', () => {
    expect(compileFormula('1+'.repeat(1999) + '1')()).toBe(2000)
  })

  it('keeps quoted text and unknown calls for its caller', () => {
    expect(parseFormula('group("a = b") or notch')).toEqual({
      kind: 'binary',
      operator: 'or',
      left: { kind: 'call', name: 'group', args: [{ kind: 'string', value: 'a = b' }] },
      right: { kind: 'name', name: 'notch' },
    })
  })

  it('reads back any tree that is printed with brackets', () => {
    const operators = ['+', '-', '*', '/', '^', '<', '<=', '>', '>=', '==', '!=', 'and', 'or']
    const { tree } = fc.letrec((tie) => ({
      tree: fc.oneof(
        { maxDepth: 5 },
        fc.double({ min: 0, noNaN: true, noDefaultInfinity: true }).map((value) => ({ kind: 'number', value })),
        fc.constantFrom('x', 'order', 'λ').map((name) => ({ kind: 'name', name })),
        fc.record({ kind: fc.constant('unary'), operator: fc.constantFrom('-', 'not'), operand: tie('tree') }),
        fc.record({
          kind: fc.constant('binary'),
          operator: fc.constantFrom(...operators),
          left: tie('tree'),
          right: tie('tree'),
        }),
      ),
    }))
    const print = (node): string => {
      if (node.kind === 'unary') return `(${node.operator} ${print(node.operand)})`
      if (node.kind === 'binary') return `(${print(node.left)} ${node.operator} ${print(node.right)})`
      return String(node.value ?? node.name)
    }
    fc.assert(
      fc.property(tree, (node) => void expect(parseFormula(print(node))).toEqual(node as Expression)),
      { seed: 1, numRuns: 300 },
    )
  })

  it('answers any text with a number or a plain Error', () => {
    const piece = fc.constantFrom(...'1 . e x ( ) , ; + - * ^ < = " [ ? not and sin'.split(' '), ' ')
    fc.assert(
      fc.property(fc.string({ unit: piece, maxLength: 8 }), (text) => {
        try {
          return typeof compileFormula(text, ['x'])(1) === 'number'
        } catch (error) {
          return (error as Error).constructor === Error
        }
      }),
      { seed: 2, numRuns: 3000 },
    )
  })
})

it.each([
  ['thicknes', 'thickness'],
  ['YOUNG', 'young'],
  ['poison', 'poisson'],
  ['colour', undefined],
  ['u', undefined],
])('the name nearest to %s is %s', (name, nearest) => {
  expect(nearestName(name, ['thickness', 'young', 'poisson', 'x'])).toBe(nearest)
})
