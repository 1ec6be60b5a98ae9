import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { where } from '../params'
import { sockets } from '../sockets'

const [byCoefficients, byRatio] = (['coefficients', 'ratio'] as const).map((is) => ({
  when: { param: 'given', is: [is] },
  main: true,
}))

export const damping = defineNode({
  type: 'condition.damping',
  title: 'Damping',
  summary: 'Rayleigh’s damping α M + β K, for a motion. Its stiffness part does not brake a rigid rotation.',
  keywords: 'rayleigh, viscous, proportional',
  inputs: {},
  params: {
    given: param.choice({
      default: 'coefficients',
      options: ['coefficients', 'ratio'],
      help: 'α and β themselves, or the ratio that they give at two frequencies.',
    }),
    mass: param.number({
      ...byCoefficients,
      title: 'α, of the mass',
      default: 0,
      min: 0,
      dimension: '1 / time',
      help: 'It gives the ratio α / 2ω.',
    }),
    stiffness: param.number({
      ...byCoefficients,
      title: 'β, of the stiffness',
      default: 0,
      min: 0,
      dimension: 'time',
      help: 'It gives the ratio β ω / 2.',
    }),
    ratio: param.number({ ...byRatio, default: 0.02, min: 0, help: 'Of critical damping.' }),
    frequencies: param.vector({
      ...byRatio,
      default: [1, 10],
      dimension: '1 / time',
      help: 'In cycles per unit time. Between them the ratio is a little lower.',
    }),
    where: { ...where('The parts and point masses to damp'), main: false },
  },
  output: sockets.condition,
  load: () => import('../../src/fem/dynamics/rayleigh'),
  run(_, { given, ratio, frequencies, ...params }, { id, code, report }) {
    const { mass, stiffness } = given === 'ratio' ? code.rayleighCoefficients(ratio, frequencies) : params
    if (mass === 0 && stiffness === 0) report('warning', 'This damps nothing. Give it a value, or remove it.')
    return code.rayleighDamping({ source: id, where: params.where, mass, stiffness })
  },
})
