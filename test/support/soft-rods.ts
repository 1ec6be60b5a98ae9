import { SOLUTION } from '../../src/graph/solution'
import { gapBetween } from '../../src/mesh/segments'
import { cross, dot3, normalize, subtract } from '../../src/mesh/vec3'
import { graphOf } from './analysis'

export const NEWTON = { solver: ['solver.newton'] }

/** Probes of a point's displacement, named x, y and z after a prefix. */
export const placeProbes = (at, prefix = '', derivative?) =>
  Object.fromEntries(
    ['x', 'y', 'z'].map((axis) => [
      prefix + axis,
      ['probe.point', { name: prefix + axis, at, quantity: `u${axis}`, ...(derivative && { derivative }) }],
    ]),
  )

/** A free rod along x that lies on the plane z = −radius. Gravity is tilted by `slope` degrees towards `downhill`. */
export function onSlope({ rod, radius, slope, downhill, g, floor, duration, element = 'element.rod', after = NEWTON }) {
  const [sine, cosine] = [Math.sin, Math.cos].map((of) => of((slope * Math.PI) / 180))
  return graphOf({
    mesh: ['mesh.curve', { x: '0.1*s', n: 4 }],
    material: ['material.elastic', { young: 1e8, density: 1000 }],
    rod: [element, rod],
    floor: ['condition.obstacle', { point: [0, 0, -radius], name: 'press', ...floor }],
    weight: ['load.gravity', { acceleration: [g * sine * downhill[0], g * sine * downhill[1], -g * cosine] }],
    model: ['model.assemble'],
    ...placeProbes([0.05, 0, 0], 'v', 'first'),
    turn: ['probe.point', { name: 'turn', at: [0.05, 0, 0], quantity: 'rx' }],
    ...after,
    motion: ['analysis.transient', { duration }],
  })
}

/** The axis of a round rod in each kept state, from the rings of points that draw it. */
export function centrelines(run) {
  const solution = run[SOLUTION]
  const { points } = solution.geometry()
  return solution.frames.map((_, frame) => {
    const { values } = solution.fields(frame).find(({ name }) => name === 'displacement')
    const rings = Array.from({ length: points.length / 48 }, (_, ring) =>
      [0, 1, 2].map((c) => {
        let sum = 0
        for (let k = 48 * ring + c; k < 48 * (ring + 1); k += 3) sum += points[k] + values[k]
        return sum / 16
      }),
    )
    // Each cell draws its own first ring.
    return rings.filter((_, k) => k === 0 || k % 3 > 0)
  })
}

/** Gauss's integral for a closed polygon, exact by the solid angles of Klenin and Langowski (2000). */
export function writheOf(points) {
  let sum = 0
  const at = (k) => points[k % points.length]
  for (let i = 0; i < points.length; i++) {
    for (let j = i + 2; j < points.length - Number(i === 0); j++) {
      const [a, b, c, d] = [at(i), at(i + 1), at(j), at(j + 1)]
      const rays = [subtract(c, a), subtract(d, a), subtract(d, b), subtract(c, b)]
      const normals = rays.map((ray, k) => normalize(cross(ray, rays[(k + 1) % 4])))
      const angle = normals.reduce(
        (all, n, k) => all + Math.asin(Math.max(-1, Math.min(1, dot3(n, normals[(k + 1) % 4])))),
        0,
      )
      sum += angle * Math.sign(dot3(cross(subtract(d, c), subtract(b, a)), rays[0])) || 0
    }
  }
  return sum / (2 * Math.PI)
}

/** The least distance between parts of a line that are at least so many points apart. */
export function clearanceOf(points, apart) {
  let least = Infinity
  for (let i = 1; i < points.length; i++)
    for (let j = i + apart; j < points.length; j++)
      least = Math.min(least, gapBetween([points[i - 1], points[i]], [points[j - 1], points[j]]))
  return least
}
