import { laminate, requireSolid } from '../../src/fem/materials/material'
import { defineNode } from '../../src/graph/define-node'
import { numberList, readNumberList } from '../../src/graph/number-list'
import { param } from '../../src/graph/param'
import { many } from '../../src/graph/socket'
import { sockets } from '../sockets'

export const laminateMaterial = defineNode({
  type: 'material.laminate',
  title: 'Laminate',
  summary:
    'Stacks materials into the wall of a shell, from the bottom face up. The element’s thickness is that of the whole stack.',
  keywords: 'composite, layup, plies',
  inputs: { materials: many(sockets.material) },
  params: {
    angles: numberList({
      title: 'Fibre angles',
      default: '0, 90',
      dimension: 'degrees',
      help: 'For each layer, the degrees from the surface’s axis 1 to its fibres.',
      main: true,
    }),
    thicknesses: numberList({
      title: 'Relative thicknesses',
      default: '',
      dimension: 'length',
      help: 'The layers’ relative thicknesses. Empty means equal.',
    }),
    order: numberList({
      title: 'Order of materials',
      advanced: true,
      default: '',
      help: 'Each layer’s material, counted along the wires from 1. Empty means the only one, or each in turn.',
    }),
    symmetric: param.boolean({
      default: true,
      help: 'Whether the layers are followed by their mirror image.',
      main: true,
    }),
  },
  output: sockets.material,
  run({ materials }, params) {
    const angles = readNumberList('angles', params.angles)
    const perLayer = (name: 'thicknesses' | 'order', usual: number[]): readonly number[] => {
      const values = params[name].trim() === '' ? usual : readNumberList(name, params[name])
      if (values.length !== angles.length)
        throw new Error(`There are ${angles.length} angles, so ${name} needs ${angles.length} numbers.`)
      return values
    }
    const thicknesses = perLayer(
      'thicknesses',
      angles.map(() => 1),
    )
    const order = perLayer('order', materials.length === 1 ? angles.map(() => 1) : materials.map((_, k) => k + 1))
    if (thicknesses.some((thickness) => thickness <= 0)) throw new Error('Every thickness must be above 0.')
    if (order.some((k) => !materials[k - 1]))
      throw new Error(`order counts the wired materials, from 1 to ${materials.length}.`)
    const layers = angles.map((angle, k) => ({
      material: requireSolid(materials[order[k] - 1]),
      angle: (angle * Math.PI) / 180,
      thickness: thicknesses[k],
    }))
    return laminate(params.symmetric ? [...layers, ...layers.toReversed()] : layers)
  },
})
