import { expect, it } from 'vitest'
import { evaluateParam } from '../../src/graph/evaluate-param'
import { param } from '../../src/graph/param'

const help = ''
const ratio = param.number({ default: 0, above: -1, below: 0.5, help })
const order = param.integer({ default: 20, min: 1, max: 60, help })
const vector = param.vector({ default: [0, 0, 0], help })
const field = param.formulas({ default: [0, 0], variables: ['u', 'v'], help })
const control = param.choice({ default: 'load', options: ['load', 'arc-length'], help })
const fix = param.choices({ default: [], options: ['ux', 'uy'], help })
const flag = param.boolean({ default: true, help })
const where = param.where({ default: 'all', help })

it.each([
  [ratio, '1/4', 0.25],
  [order, 60, 60],
  [order, '0.1*3*10', 3],
  [vector, [1, '2^3', '-pi'], [1, 8, -Math.PI]],
  [fix, ['uy', 'uy'], ['uy']],
  [where, 'top or x == 0', 'top or x == 0'],
])('reads %#: %j', (spec, stored, value) => {
  expect(evaluateParam('p', spec, stored)).toEqual(value)
})

it('turns formulas into functions of their variables', () => {
  expect(evaluateParam('p', field, ['u - v', 7]).map((f) => f(5, 2))).toEqual([3, 7])
})

it.each([
  [ratio, 0.5, 'p must be less than 0.5, not 0.5.'],
  [ratio, -1, 'p must be greater than -1'],
  [ratio, '12,7', 'Write decimals with a point'],
  [ratio, '1/0', 'finite number'],
  [ratio, null, 'a number or a formula, not null'],
  [ratio, '1+'.repeat(2500), 'limit is 4,000'],
  [order, 61, 'at most 60'],
  [order, 0, 'at least 1'],
  [order, 2.5, 'whole number'],
  [vector, [1, 2], 'a list of 3, not a list of 2'],
  [vector, [1, 'x', 3], 'p[2]: Unknown name "x"'],
  [field, ['u', 'w'], 'p[2]: Unknown name "w"'],
  [control, 'arclength', 'Did you mean "arc-length"?'],
  [fix, 'ux', 'a list out of ux, uy'],
  [flag, 'yes', 'true or false'],
  [where, 'x = 0', 'Write =='],
])('refuses %#', (spec, stored, text) => {
  expect(() => evaluateParam('p', spec, stored)).toThrow(text)
})
