import { rodPart, type RodOptions } from '../../src/fem/elements/rod/rod'
import { circle, rectangle } from '../../src/fem/elements/rod/section'
import { defineNode, type NodeDefinition } from '../../src/graph/define-node'
import { param } from '../../src/graph/param'
import { one } from '../../src/graph/socket'
import { vec3 } from '../../src/mesh/vec3'
import { length, where } from '../params'
import { sockets } from '../sockets'

/** The two kinds of rod differ in their energy alone. */
export const defineRod = (
  kind: RodOptions['kind'],
  about: Pick<NodeDefinition, 'type' | 'title' | 'summary' | 'source'>,
): NodeDefinition =>
  defineNode({
    ...about,
    inputs: { mesh: one(sockets.mesh), material: one(sockets.material) },
    params: {
      section: param.choice({
        default: 'circle',
        options: ['circle', 'rectangle', 'direct'],
        help: 'With direct, the stiffnesses are given below, and the radius serves for the mass and the drawing.',
        main: true,
      }),
      radius: length(1, 'Of a circle.', true),
      width: length(1, 'Of a rectangle, along the section’s axis 1.'),
      height: length(1, 'Of a rectangle, along its axis 2.'),
      stretching: param.vector({
        default: [1e6, 1e6, 1e6],
        dimension: 'force',
        help: 'GA₁, GA₂ and EA of a direct section.',
      }),
      bending: param.vector({
        default: [1, 1, 1],
        dimension: 'force × area',
        help: 'EI₁, EI₂ and GJ of a direct section.',
      }),
      axis: param.vector({
        default: [0, 1, 0],
        help: 'Roughly axis 1 at the start. It is carried along the rod without twist.',
      }),
      natural: param.choice({
        default: 'as-drawn',
        options: ['as-drawn', 'curvature'],
        help: 'The shape that is free of stress.',
      }),
      curvature: param.vector({
        default: [0, 0, 0],
        dimension: '1 / length',
        help: 'The natural curvatures about axes 1 and 2, and the twist.',
      }),
      where: where('The cells to cover'),
    },
    output: sockets.part,
    run({ mesh, material }, { stretching, bending, ...params }, { id, report }) {
      if (material.kind !== 'elastic') throw new Error('A rod needs an isotropic solid. Wire material.elastic.')
      const direct = params.section === 'direct'
      if (direct && [...stretching, ...bending].some((value) => value <= 0))
        throw new Error('Every stiffness must be above 0.')
      if (params.natural === 'as-drawn' && params.curvature.some((value) => value !== 0))
        report('warning', 'curvature has no effect until natural is set to it.')
      const shape =
        params.section === 'rectangle'
          ? rectangle(material, params.width, params.height)
          : circle(material, params.radius)
      const naturalCurvature = params.natural === 'curvature' ? vec3(params.curvature) : undefined
      const section = direct ? { ...shape, stretching, bending } : shape
      return rodPart({
        source: id,
        mesh,
        where: params.where,
        kind,
        section,
        axis: vec3(params.axis),
        naturalCurvature,
      })
    },
  })
