import { Model } from '../../src/fem/model'
import { defineNode } from '../../src/graph/define-node'
import { any, many } from '../../src/graph/socket'
import { sockets } from '../shared/sockets'
import { reporter } from '../shared/study'

export const assemble = defineNode({
  type: 'model.assemble',
  title: 'Model',
  summary:
    'Puts parts, supports and loads together. Parts from different meshes are joined where their nodes coincide.',
  inputs: { parts: many(sockets.part), conditions: any(sockets.condition) },
  params: {},
  output: sockets.model,
  run: ({ parts, conditions }, _, context) => new Model(context.id, parts, conditions, reporter(context)),
})
