import { boundsOf, sizeOf, type Mesh } from '../../../mesh/mesh'
import { add, cross, perpendicular, subtract, times, type Vec3 } from '../../../mesh/vec3'
import type { Values } from '../../assembly/term'
import type { MovingNode } from '../../elements/slender'
import type { Drawing } from '../../output/reader'
import type { Core } from './bodies'

/* Obstacles and balls, for drawing. */

type Surface = (u: number, v: number) => Vec3

/** Second-order cells on a surface of u and v in 0..1. */
function geometryOf(surface: Surface, nu: number, nv: number): Drawing['geometry'] {
  const across = 2 * nu + 1
  const points = Array.from({ length: across * (2 * nv + 1) }, (_, k) =>
    surface((k % across) / (2 * nu), Math.floor(k / across) / (2 * nv)),
  )
  const nodes = Int32Array.from({ length: 9 * nu * nv }, (_, k) => {
    const [cell, node] = [Math.floor(k / 9), k % 9]
    return (2 * Math.floor(cell / nu) + Math.floor(node / 3)) * across + 2 * (cell % nu) + (node % 3)
  })
  return { points: Float64Array.from(points.flat()), blocks: [{ shape: 'quadrilateral', nodes }] }
}

function sphere(centre: Vec3, radius: number): Drawing['geometry'] {
  const at: Surface = (u, v) => {
    const [longitude, ring] = [2 * Math.PI * u, Math.sin(Math.PI * v)]
    return add(centre, times([ring * Math.cos(longitude), ring * Math.sin(longitude), -Math.cos(Math.PI * v)], radius))
  }
  return geometryOf(at, 12, 6)
}

/** A plane and a cylinder have no end, so they are drawn about as large as the mesh, and beside it. */
export function drawnObstacle(mesh: Mesh, shape: string, core: Core, direction: Vec3, radius: number): Drawing {
  const [size, middle] = [sizeOf(mesh), times(add(...boundsOf(mesh)), 0.5)]
  const [centre, first] = [subtract(middle, core.across(subtract(middle, core.point))), perpendicular(direction)]
  const second = cross(direction, first)
  const place = (a: number, b: number, c: number): Vec3 =>
    [times(first, a), times(second, b), times(direction, c)].reduce(add, centre)
  const [plane, cylinder]: Surface[] = [
    (u, v) => place(1.4 * size * (u - 0.5), 1.4 * size * (v - 0.5), 0),
    (u, v) => place(radius * Math.cos(2 * Math.PI * u), radius * Math.sin(2 * Math.PI * u), size * (v - 0.5)),
  ]
  const geometry =
    shape === 'sphere'
      ? sphere(centre, radius)
      : shape === 'plane'
        ? geometryOf(plane, 8, 8)
        : geometryOf(cylinder, 12, 1)
  return { geometry, fields: () => [] }
}

export function drawnBall(node: MovingNode, radius: number): Drawing {
  const geometry = sphere(node.point, radius)
  const displacementOf = (at: Values, linearized: boolean): Float64Array => {
    const [shift, [scalar = 0, x = 0, y = 0, z = 0]] = [node.motion, node.rotation].map((own) => own.map((i) => at[i]))
    const axial: Vec3 = [x, y, z]
    const values = new Float64Array(geometry.points.length)
    for (let k = 0; k < values.length; k += 3) {
      const swing = cross(
        axial,
        subtract([geometry.points[k], geometry.points[k + 1], geometry.points[k + 2]], node.point),
      )
      const turn = linearized ? swing : add(times(swing, 1 + scalar), cross(axial, swing))
      values.set(
        turn.map((value, c) => shift[c] + 2 * value),
        k,
      )
    }
    return values
  }
  return {
    geometry,
    fields: ({ values, linearized }) => [
      { name: 'displacement', components: 3, values: displacementOf(values, linearized) },
    ],
  }
}
