import { reporter } from '../../src/analysis/study'
import { Model } from '../../src/fem/model/model'
import { defineNode } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { any, many } from '../../src/graph/socket'
import { sockets } from '../sockets'

export const assemble = defineNode({
  type: 'model.assemble',
  title: 'Model',
  summary:
    'Puts parts, supports and loads together. Parts from different meshes are joined where their nodes coincide.',
  keywords: 'assemble, structure',
  inputs: { parts: many(sockets.part), conditions: any(sockets.condition) },
  params: {
    refine: param.integer({
      title: 'Refinements',
      default: 0,
      min: 0,
      max: 20,
      help: 'How many times the cells are halved. Supports and loads are selected before that, so they keep their places and totals.',
    }),
  },
  output: sockets.model,
  run: ({ parts, conditions }, { refine }, context) =>
    new Model(context.id, parts, conditions, reporter(context), { levels: refine }),
})
