import { middleOf } from '../../../mesh/boundary'
import { shapeOf, sidesOf } from '../../../mesh/shapes'
import { add, cross, dot3, length3, times, type Vec3 } from '../../../mesh/vec3'
import { interpolationOf } from '../../interpolation/cell-interpolation'
import { combinePoints, normalOf } from '../../interpolation/geometry'
import type { Side, SideTraction } from '../../output/reader'
import type { FlowCells } from './flow-cells'

/** The sides of a cell, each of which can integrate the traction on it. */
export function tractionSides(
  cells: FlowCells,
  pressure: { readonly unknowns: readonly number[]; modesAt(place: Vec3): number[] },
  viscosity: number,
  element: number,
): Side[] {
  const { mesh, interpolation, dimension, size } = cells
  const nodes = cells.nodesOf(element)
  const width = dimension * size

  function integrate(places: readonly number[], i: number): SideTraction {
    const unknowns = [...cells.unknowns.subarray(element * width, (element + 1) * width), ...pressure.unknowns]
    const [natural, transposed] = [0, 1].map(() => places.map(() => new Float64Array(unknowns.length)))
    let area = 0
    const [side, sideNodes] = [interpolationOf(shapeOf(places)), places.map((place) => nodes[place])]
    for (const { xi, weight } of side.quadrature) {
      const onSide = side.evaluate(xi)
      const inCell = interpolation.nodes[0].map((_, r) =>
        places.reduce((sum, place, k) => sum + onSide.values[k] * interpolation.nodes[place][r], 0),
      )
      const { values, gradients } = interpolation.evaluate(inCell)
      const [a, b, c = [0, 0, 1] as Vec3] = gradients.map((gradient) => combinePoints(mesh, nodes, gradient))
      const cofactors = [cross(b, c), cross(c, a), cross(a, b)]
      const normal = times(normalOf(onSide.gradients.map((row) => combinePoints(mesh, sideNodes, row))), weight)
      const slopes = values.map((_, node) =>
        gradients.map((gradient, r) => times(cofactors[r], gradient[node] / dot3(cofactors[2], c))).reduce(add),
      )
      const modes = pressure.modesAt(combinePoints(mesh, nodes, values))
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

  return sidesOf(cells.shape).map((places) => ({
    nodes: places.map((place) => nodes[place]),
    centre: nodes[middleOf(places)],
    integrate: (component) => integrate(places, component),
  }))
}
