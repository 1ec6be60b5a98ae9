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
