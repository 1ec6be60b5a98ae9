// The models of the tests of Chebyshev rods and clothoids.
import { ALL } from './analysis'

const RADIUS = 0.002

/** A rod of unit mass per length, with the stiffnesses GA₁, GA₂, EA and EI₁, EI₂, GJ. */
export const directRod = (type, stretching, bending, params = {}) => ({
  material: ['material.elastic', { density: 1 / (Math.PI * RADIUS ** 2) }],
  rod: [type, { section: 'direct', radius: RADIUS, stretching, bending, ...params }],
})

export const probes = (at, quantities, prefix = '') =>
  Object.fromEntries(
    quantities.map((quantity) => [prefix + quantity, ['probe.point', { name: prefix + quantity, at, quantity }]]),
  )

export const MOVES = ['ux', 'uy', 'uz']

export const clamp = (where) => ['condition.support', { where, fix: ALL }]

export const drive = (where, component, value, more = {}) => [
  'condition.displacement',
  { where, component, value, ...more },
]

/** Beretta's model rod, straight along x from 0 to 2, with axis 1 along z. */
export const modelRod = (degree, bending = [2.4, 2.4, 1.6]) => ({
  mesh: ['mesh.curve', { x: '2*s', n: 1 }],
  ...directRod('element.chebyshev-rod', [4, 4, 12], bending, { degree, axis: [0, 0, 1] }),
  root: clamp('start'),
})

/** A unit cantilever along z, with axes 1 and 2 along x and y, that barely stretches or shears. */
export const upright = (type, cells, params = {}, length = 1) => ({
  mesh: ['mesh.curve', { x: 0, z: `${length}*s`, n: cells }],
  ...directRod(type, [1e9, 1e9, 1e9], [1, 1, 0.75], {
    axis: [1, 0, 0],
    ...(type !== 'element.chebyshev-rod' && { cellsPerMember: 1 }),
    ...params,
  }),
  root: clamp('start'),
})

export const ends = (run, names) => names.map((name) => run.path.probes[name].at(-1))

export const gap = (a, b) => Math.hypot(...a.map((value, i) => value - b[i]))

/** By the line between the two nearest steps. */
export function valueAt({ path }, values, time) {
  const i = Math.max(
    1,
    path.time.findIndex((t) => t >= time - 1e-12),
  )
  return values[i - 1] + ((values[i] - values[i - 1]) * (time - path.time[i - 1])) / (path.time[i] - path.time[i - 1])
}
