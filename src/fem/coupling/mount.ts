import { unit } from '../constraints/axes'
import type { Condition } from '../model/condition'
import { weightedSum } from '../output/reader'
import type { MountOptions } from './coupling'

/** A wall of a flow that moves rigidly along a direction. Two mounts on one wall let it move in the plane. */
export function mount(given: MountOptions): Condition {
  const options = { ...given, direction: unit('direction', given.direction) }
  const { source, where, name, direction, mass } = options
  if (direction[2] !== 0)
    throw new Error('A wall of a plane flow cannot move along z. Give direction in the x–y plane.')
  if (name.trim() === '') throw new Error('Give the mount a name, which its displacement then has as a probe.')
  return {
    source,
    where,
    // Gravity must find its mass.
    prevails: true,
    joint: {
      source,
      isMount: true,
      connect: (discretization) => discretization.coupling?.mount(options, discretization.nodes(where)),
    },
    apply({ coupling }, loading) {
      const mounted = coupling?.mounts.find((each) => each.source === source)
      if (!mounted) return
      loading.addReader(name, { ...weightedSum([mounted.unknown], [1]), quantity: 'displacement' })
      const nodes = [...mounted.nodes]
      for (const axis of [0, 1]) loading.addFoundationDirection(nodes, [1 - axis, axis, 0])
      // The body has one weight, however many directions it has.
      const node = Math.min(...nodes)
      loading.masses.set(node, Math.max(mass, loading.masses.get(node) ?? 0))
    },
  }
}
