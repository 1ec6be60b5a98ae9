import { valueSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { nameParam } from '../../src/graph/named-values'
import { param } from '../../src/graph/param'

export const numberValue = defineNode({
  type: 'value.number',
  title: 'Number',
  summary: 'One number that several parameters can share, by wires or by its name.',
  keywords: 'variable, constant, parameter, slider',
  inputs: {},
  params: {
    value: param.number({ default: 1, dimension: 'any', help: 'A number or a formula.', main: true }),
    name: nameParam,
  },
  output: valueSocket,
  run: (_, { value }) => value,
})
