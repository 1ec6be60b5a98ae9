import type { RodKind } from '../../src/fem/elements/rod/energies'
import { requireIsotropic } from '../../src/fem/materials/material'
import { defineNode, type NodeDefinition } from '../../src/graph/define-node'
import { param, type Param } from '../../src/graph/param'
import { one } from '../../src/graph/socket'
import { length, where } from '../params'
import { sockets } from '../sockets'

const usedBy = <Value>(spec: Param<Value>, ...is: string[]): Param<Value> => ({
  ...spec,
  when: { param: 'section', is },
})

const FLANGED = ['I', 'T', 'channel']

type Code = Pick<typeof import('../../src/fem/elements/rod/specify'), 'specifiedRod'>

/** A kind of rod may have parameters of its `own`, and code that makes its part from them. */
export const defineRod = (
  kind: RodKind,
  about: Pick<NodeDefinition, 'type' | 'title' | 'summary' | 'source' | 'keywords'>,
  own?: { readonly params: Readonly<Record<string, Param>>; load?(): Promise<unknown> },
): NodeDefinition =>
  defineNode({
    ...about,
    inputs: { mesh: one(sockets.mesh), material: one(sockets.material) },
    params: {
      section: param.choice({
        default: 'circle',
        options: ['circle', 'rectangle', 'tube', 'box', 'I', 'T', 'channel', 'angle', 'direct'],
        help: 'With direct, the stiffnesses are given below, and the radius serves for the mass and the drawing.',
        main: true,
      }),
      radius: usedBy(length(1, 'Of a circle, or the outer one of a tube.', true), 'circle', 'tube', 'direct'),
      width: usedBy(
        length(1, 'The overall size along the section’s axis 1.', true),
        'rectangle',
        'box',
        'angle',
        ...FLANGED,
      ),
      height: usedBy(length(1, 'The overall size along its axis 2.', true), 'rectangle', 'box', 'angle', ...FLANGED),
      wall: usedBy(length(0.1, 'The thickness of a tube, a box or an angle.'), 'tube', 'box', 'angle'),
      web: usedBy(
        length(0.1, 'The thickness of the web of an I, a T or a channel, which lies along axis 2.'),
        ...FLANGED,
      ),
      flange: usedBy(length(0.1, 'The thickness of their flanges.'), ...FLANGED),
      stretching: usedBy(
        param.vector({
          title: 'Stiffness in stretching and shear',
          default: [1e6, 1e6, 1e6],
          dimension: 'force',
          help: 'GA₁, GA₂ and EA of a direct section.',
        }),
        'direct',
      ),
      bending: usedBy(
        param.vector({
          title: 'Stiffness in bending and twist',
          default: [1, 1, 1],
          dimension: 'force × area',
          help: 'EI₁, EI₂ and GJ of a direct section.',
        }),
        'direct',
      ),
      orientation: param.choice({
        advanced: true,
        default: 'automatic',
        options: ['automatic', 'upright', 'carried', 'projected'],
        help: 'Upright turns axis 2 towards up. Carried starts each member from axis, and projected keeps to it everywhere. Automatic is upright if up is changed, and for a section with walls unless axis is.',
      }),
      up: param.vector({
        title: 'Upward direction',
        advanced: true,
        default: [0, 0, 1],
        help: 'Where the height of an upright section points.',
      }),
      axis: param.vector({
        title: 'Section axis 1',
        advanced: true,
        default: [0, 1, 0],
        help: 'Roughly axis 1 at the start of each member, from where it is carried without twist. Among upright sections, it orients the columns.',
      }),
      offset: param.vector({
        advanced: true,
        default: [0, 0, 0],
        dimension: 'length',
        help: 'From the mesh’s line to the section’s centroid, in global axes.',
      }),
      prestress: param.number({
        advanced: true,
        default: 0,
        dimension: 'force',
        help: 'The axial force in the drawn shape. Tension is positive.',
      }),
      natural: param.choice({
        title: 'Unstressed shape',
        advanced: true,
        default: 'as-drawn',
        options: ['as-drawn', 'curvature'],
        help: 'The shape that is free of stress.',
      }),
      curvature: param.vector({
        title: 'Natural curvature',
        advanced: true,
        default: [0, 0, 0],
        dimension: '1 / length',
        help: 'The natural curvatures about axes 1 and 2, and the twist.',
      }),
      cellsPerMember: param.integer({
        advanced: true,
        default: 8,
        min: 1,
        max: 1024,
        help: 'A line of a table, or any straight member of one cell, is halved until it has at least this many cells.',
      }),
      ...own?.params,
      where: where('The lines to cover, or the edges of a surface'),
    },
    output: sockets.part,
    load: () => (own?.load?.() ?? import('../../src/fem/elements/rod/specify')) as Promise<Code>,
    run({ mesh, material }, params, { id, report, code }) {
      return code.specifiedRod(
        { source: id, kind, mesh, material: requireIsotropic(material, 'A rod') },
        params,
        report,
      )
    },
  })
