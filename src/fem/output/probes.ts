import { add, AXES, distance, formatPoint, subtract, times, type Axis, type Vec3 } from '../../mesh/vec3'
import { velocity } from '../dofs/fields'
import { integrationPoints, normalOf } from '../interpolation/geometry'
import type { Location } from '../interpolation/locate'
import type { Discretization } from '../model/discretization'
import type { Loading } from '../model/loading'
import type { Diagnostic } from '../model/model-error'
import { FLUID } from '../model/physics'
import { combined, weightedSum, type Reader } from './reader'
import { supportForce } from './support-force'

export interface ProbeOptions {
  /** The id of the graph node, for messages. */
  readonly source: string
  readonly name: string
  readonly scale: number
}

/** Readers along a line. One is missing where the line is off the mesh. */
export interface Line {
  readonly quantity: string
  readonly points: readonly Vec3[]
  readonly distances: readonly number[]
  readonly readers: readonly (Reader | undefined)[]
}

/** Something to read off a model, before it meets one. */
export interface Probe extends ProbeOptions {
  /** What it reads, which decides its unit. */
  readonly quantity?: string
  /** The order of the derivative in time that it takes of that. */
  readonly derivative?: number
  /** Its point, or the ends of its line, for drawing. */
  readonly places?: readonly Vec3[]
  locate(discretization: Discretization, loading: Loading, report: (diagnostic: Diagnostic) => void): Reader | Line
}

/** On the side of a solid in a flow, what both have is the solid's. */
function readerAt(
  { coupling }: Discretization,
  locations: readonly Location[],
  quantity: string,
  scale: number,
): Reader {
  const read = (found: readonly Location[]): Reader => meanAt(found, quantity, scale)
  if (!coupling) return read(locations)
  const onSolid = locations.filter(({ block }) => coupling.solids.includes(block))
  if (onSolid.length === locations.length || onSolid.some(({ block }) => quantity in block.quantities))
    return read(onSolid)
  const inFluid = locations.filter((each) => !onSolid.includes(each))
  // A quantity that the fluid lacks is refused now, and not at the first reading.
  read(inFluid)
  return coupling.readerAt(inFluid, read)
}

/** Where elements meet, a quantity that jumps is read as the mean of theirs. */
function meanAt(locations: readonly Location[], quantity: string, scale: number): Reader {
  const readers = locations
    .filter(({ block }) => Object.hasOwn(block.quantities, quantity))
    .map((location) => location.block.quantities[quantity](location))
  if (readers.length > 0) return combined(readers, scale / readers.length)
  const { quantities, source } = locations[0].block
  throw new Error(
    `The elements of "${source}" have no ${quantity}. Choose from: ${Object.keys(quantities).join(', ')}.`,
  )
}

/** It reads the `derivative` of that order in time, which is zero unless the model moves. */
export function pointProbe(options: ProbeOptions, at: Vec3, quantity: string, derivative: number = 0): Probe {
  return {
    ...options,
    quantity,
    derivative,
    places: [at],
    locate(discretization, _, report) {
      const locations = discretization.locate(at)
      const [{ point, gap, span }] = locations
      if (gap > span / 4) {
        const text = `${formatPoint(at)} is not on the mesh. The probe reads the nearest point, ${formatPoint(point)}.`
        report({ level: 'warning', text, source: options.source })
      }
      const reader = readerAt(discretization, locations, quantity, options.scale)
      if (derivative === 0) return reader
      const { ofValues } = reader
      const { coupling, physics } = discretization
      const isOnSolid = locations.some(({ block }) => coupling?.solids.includes(block))
      if (coupling && !isOnSolid) throw new Error('A point of a fluid whose mesh moves has no derivative. Choose none.')
      if (!ofValues || derivative > (isOnSolid ? 2 : physics.timeOrder))
        throw new Error(
          'Only a displacement has two derivatives, and the velocity of a flow has one. Choose another quantity, or no derivative.',
        )
      return { read: ({ rates }) => (rates ? ofValues(rates[derivative - 1]) : 0) }
    },
  }
}

export function lineProbe(options: ProbeOptions, from: Vec3, to: Vec3, count: number, quantity: string): Probe {
  if (distance(from, to) === 0) throw new Error('from and to are the same point. Move one of them.')
  return {
    ...options,
    quantity,
    places: [from, to],
    locate(discretization) {
      const points = Array.from({ length: count }, (_, k) => add(from, times(subtract(to, from), k / (count - 1))))
      const readers = points.map((point) => {
        const locations = discretization.locate(point)
        // A straight line cannot lie exactly on a curved shell.
        const slack = locations[0].block.isContinuum ? 1e-3 : 0.25
        return locations[0].gap > slack * locations[0].span
          ? undefined
          : readerAt(discretization, locations, quantity, options.scale)
      })
      if (readers.every((reader) => !reader)) throw new Error('The line does not meet the mesh. Check from and to.')
      return { quantity, points, readers, distances: points.map((point) => distance(from, point)) }
    },
  }
}

/** The force on the supports or walls of the selected nodes, which is minus their reaction. */
export function forceProbe(options: ProbeOptions, where: string, axis: Axis): Probe {
  return {
    ...options,
    quantity: 'reaction',
    locate(discretization, loading) {
      const component = AXES.indexOf(axis)
      const [{ coupling }, selected] = [discretization, discretization.nodes(where)]
      const nodes = selected.filter((node) => loading.supports(node, component))
      // The fluid's force on a solid goes on to its supports, so a selection that has both reads it once.
      const isDry = (node: number): boolean =>
        loading.translations.at(node).length > 0 && coupling?.carried.has(node) === true
      if (coupling && !selected.every(isDry)) {
        const fixed = nodes.filter((node) => !coupling.carried.has(node))
        if (component < 2 && (fixed.length > 0 || selected.some((node) => coupling.wetted.has(node))))
          return combined(
            [supportForce(discretization, loading, fixed, component, -1), coupling.forceOn(selected, component)],
            options.scale,
          )
      }
      if (nodes.length === 0) {
        throw new Error(
          `No node of "${where}" is held along ${axis}, so no force acts there. Select a support or a wall.`,
        )
      }
      return supportForce(discretization, loading, nodes, component, -options.scale)
    },
  }
}

/** ∫ u·n over part of a flow's boundary, with n outward. */
export function flowRateProbe(options: ProbeOptions, where: string): Probe {
  return {
    ...options,
    quantity: 'flowRate',
    locate(discretization) {
      discretization.require(FLUID, 'A flow rate')
      const [unknowns, weights]: number[][] = [[], []]
      for (const { interpolation, elements } of discretization.surfaces(where)) {
        const pointsOf = integrationPoints(discretization.mesh, interpolation)
        for (const nodes of elements) {
          for (const { values, tangents, weight } of pointsOf(nodes)) {
            const normal = normalOf(tangents).slice(0, interpolation.dimension + 1)
            unknowns.push(
              ...values.flatMap((_, i) => normal.map((_, c) => discretization.dofs.find(velocity, nodes[i], c))),
            )
            weights.push(...values.flatMap((value) => normal.map((n) => options.scale * weight * value * n)))
          }
        }
      }
      return weightedSum(unknowns, weights)
    },
  }
}
