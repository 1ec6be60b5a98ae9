import { defineNode } from '../../src/graph/define-node'
import { param, type FormulaValue } from '../../src/graph/param'
import { scaled, where } from '../params'
import { sockets } from '../sockets'

type Code = typeof import('../../src/fem/loads/actuation')

const common = {
  inputs: {},
  output: sockets.condition,
  load: (): Promise<Code> => import('../../src/fem/loads/actuation'),
}

const variables = ['s', 't', 'x', 'y', 'z']
const OF = 'of t, x, y, z and s, which runs from 0 to 1 along each rod'

const hasTime = (...formulas: FormulaValue[]): boolean => formulas.some(({ text = '' }) => /\bt\b/.test(text))

export const swelling = defineNode({
  ...common,
  type: 'load.swelling',
  title: 'Swelling',
  summary: 'Lets rods grow or shrink in length. In a strip of two layers the top one does, so the strip curls.',
  keywords: 'growth, actuator, soft robot',
  params: {
    where: where('The rods that swell'),
    strain: param.formula({ default: 0.01, variables, help: `The free strain: a formula ${OF}.`, main: true }),
    scaled,
  },
  run: (_, { strain, ...options }, { id, code }) =>
    code.swelling({ source: id, ...options, isTimed: hasTime(strain) }, strain),
})

export const muscle = defineNode({
  ...common,
  type: 'load.muscle',
  title: 'Muscle',
  summary: 'Bends and twists rods from within, by a natural curvature that may travel along them.',
  keywords: 'gait, snake, swim, actuator, soft robot',
  source: 'Gazzola, Dudte, McCormick and Mahadevan (2018)',
  params: {
    where: where('The rods that have it'),
    given: param.choice({ default: 'curvature', options: ['curvature', 'moment'], help: 'What the formulas give.' }),
    activation: param.formulas({
      default: [0, 0, 0],
      variables,
      dimensionOf: ({ given }) => (given === 'moment' ? 'force × length' : '1 / length'),
      help: `About axes 1, 2 and 3: formulas ${OF}.`,
      main: true,
    }),
    envelope: param.vector({
      default: [1, 1, 1, 1, 1, 1],
      help: 'A factor along the rod: the coefficients of a cubic B-spline of s.',
    }),
    scaled,
  },
  run: (_, { given, activation, envelope, ...options }, { id, code }) =>
    code.muscle({ source: id, ...options, isTimed: hasTime(...activation) }, activation, given === 'moment', envelope),
})
