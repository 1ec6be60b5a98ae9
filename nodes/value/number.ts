import { valueSocket } from '../../src/graph/core-sockets'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'

export const numberValue = defineNode({
  type: 'value.number',
  title: 'Number',
  summary: 'One number that several parameters can share.',
  inputs: {},
  params: { value: param.number({ default: 1, help: 'A number or a formula.', main: true }) },
  output: valueSocket,
  run: (_, { value }) => value,
})
