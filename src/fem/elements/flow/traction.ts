import { add, cross, dot3, length3, times, type Vec3 } from '../../../mesh/vec3'
import type { DofHandler } from '../../dofs/dof-handler'
import { combinePoints } from '../../interpolation/geometry'
import { gaussRule } from '../../interpolation/interpolation'
import type { Side, SideTraction } from '../../output/reader'
import type { FlowCells } from './flow-cells'
import type { FlowPressure } from './flow-pressure'

export function sidesOf(
  cells: FlowCells,
  pressure: FlowPressure,
  viscosity: number,
  all: DofHandler,
  element: number,
): Side[] {
  const { mesh, interpolation, dimension, size } = cells
  const nodes = cells.nodesOf(element)
  const width = dimension * size

  function integrate(across: number, end: number, places: readonly number[], i: number): SideTraction {
    const unknowns = [...cells.unknowns.subarray(element * width, (element + 1) * width)]
    for (let mode = 0; mode < pressure.modes; mode++)
      unknowns.push(all.onCell(pressure.first + element * pressure.modes + mode))
    const [natural, transposed] = [0, 1].map(() => places.map(() => new Float64Array(unknowns.length)))
    let area = 0
    for (const { xi, weight } of gaussRule(dimension - 1, 3)) {
      const { values, gradients } = interpolation.evaluate(xi.toSpliced(across, 0, end))
      const [a, b, c = [0, 0, 1] as Vec3] = gradients.map((gradient) => combinePoints(mesh, nodes, gradient))
      const cofactors = [cross(b, c), cross(c, a), cross(a, b)]
      const normal = times(cofactors[across], end * weight)
      const slopes = values.map((_, node) =>
        gradients.map((gradient, r) => times(cofactors[r], gradient[node] / dot3(cofactors[2], c))).reduce(add),
      )
      const modes = pressure.modesAt(element, combinePoints(mesh, nodes, values))
      area += length3(normal)
      places.forEach((place, k) => {
        const share = values[place]
        modes.forEach((value, mode) => (natural[k][width + mode] -= share * value * normal[i]))
        slopes.forEach((slope, node) => {
          natural[k][dimension * node + i] += share * viscosity * dot3(slope, normal)
          for (let j = 0; j < dimension; j++)
            transposed[k][dimension * node + j] += share * viscosity * (slope[i] * normal[j] - slope[j] * normal[i])
        })
      })
    }
    return { area, unknowns, natural, transposed }
  }

  return Array.from({ length: 2 * dimension }, (_, side) => {
    const [across, end] = [Math.floor(side / 2), side % 2 === 0 ? -1 : 1]
    const places = [...nodes.keys()].filter((place) => interpolation.nodes[place][across] === end)
    return {
      nodes: places.map((place) => nodes[place]),
      centre: nodes[places[(places.length - 1) / 2]],
      integrate: (component) => integrate(across, end, places, component),
    }
  })
}
