import { pointOf } from '../../mesh/mesh'
import { COMPONENTS, type Component } from '../dofs/fields'
import { freeNodeBlock } from '../joints/free-node'
import type { Discretization } from '../model/discretization'
import type { Probe, ProbeOptions } from './probes'
import { combined, weightedSum, type Reader } from './reader'

/** A displacement or a rotation of the selected nodes: the one of the largest size, with its sign, or their mean. */
export function nodeProbe(options: ProbeOptions, where: string, quantity: Component, take: 'largest' | 'mean'): Probe {
  const component = COMPONENTS.indexOf(quantity)
  return {
    ...options,
    quantity,
    locate(discretization) {
      const nodes = discretization.nodes(where).filter((node) => discretization.hasComponent(node, component))
      if (nodes.length === 0) throw new Error(`No node of "${where}" has ${quantity}. Choose another quantity.`)
      const readers = nodes.map((node) =>
        component < 3
          ? weightedSum([discretization.unknownOf(node, component)], [1])
          : rotationAt(discretization, options.source, node, quantity),
      )
      if (take === 'mean' || readers.length === 1) return combined(readers, options.scale / readers.length)
      // Of two that mirror each other, rounding must not choose.
      const larger = (most: number, value: number): number =>
        Math.abs(value) > (value > most ? 1 - 1e-6 : 1 + 1e-6) * Math.abs(most) ? value : most
      return { read: (view) => options.scale * readers.reduce((most, reader) => larger(most, reader.read(view)), 0) }
    },
  }
}

function rotationAt(discretization: Discretization, source: string, node: number, quantity: Component): Reader {
  const { junctions, dofs, mesh } = discretization
  const { block, element, xi } = junctions.elementsAt(node).find(({ block }) => block.frameAt) ?? {
    block: freeNodeBlock(source, dofs, node, discretization.framesAt(node)[0]),
    element: 0,
    xi: [],
  }
  return block.quantities[quantity]({ element, xi, point: pointOf(mesh, node) })
}
