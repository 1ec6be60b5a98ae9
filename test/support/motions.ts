import { ALL, graphOf } from './analysis'

export const MODIFIED = { solver: ['solver.modified-newton'] }

export const largest = (values) => values.reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most))

/** The times at which a probe rises through a level. */
export function risings({ path: { time, probes } }, name, level = 0) {
  const values = probes[name].map((value) => value - level)
  return values.flatMap((value, k) =>
    k > 0 && values[k - 1] < 0 && value >= 0
      ? time[k - 1] + ((time[k] - time[k - 1]) * values[k - 1]) / (values[k - 1] - value)
      : [],
  )
}

export function periodOf(run, name, level = 0) {
  const times = risings(run, name, level)
  return (times.at(-1) - times[0]) / (times.length - 1)
}

/** A probe at any time, by the parabola through three steps. */
export function valueAt({ path: { time, probes } }, name, at) {
  const last = Math.max(
    2,
    time.findIndex((each) => each >= at - 1e-12),
  )
  const near = [last - 2, last - 1, last]
  return near.reduce(
    (sum, k) =>
      sum + near.reduce((term, j) => (j === k ? term : (term * (at - time[j])) / (time[k] - time[j])), probes[name][k]),
    0,
  )
}

/** The largest error of the energy balance, over the largest kinetic energy. */
export function imbalanceOf({
  path: {
    energy: { kinetic, strain, work, dissipated },
  },
}) {
  const balance = kinetic.map((each, k) => each + strain[k] + dissipated[k] - work[k])
  return Math.abs(largest(balance.map((each) => each - balance[0]))) / largest(kinetic)
}

export const line = (cells) => ['mesh.curve', { n: cells }]

/** A mass of 1 on a bar of the stiffness 4π², so that its period is 1. It moves along x, and the probe is u. */
export const oscillator = (
  conditions,
  analysis,
  { material = ['material.elastic', { young: 4 * Math.PI ** 2, density: 0 }], before = {} } = {},
) =>
  graphOf({
    mesh: line(1),
    material,
    bar: ['element.truss'],
    guide: ['condition.support', { fix: ['uy', 'uz'] }],
    root: ['condition.support', { where: 'x == 0', fix: ['ux'] }],
    mass: ['condition.mass', { where: 'x == 1' }],
    ...conditions,
    model: [
      'model.assemble',
      {},
      { conditions: ['guide', 'root', 'mass', ...wired(conditions)].filter((id) => conditions[id] !== null) },
    ],
    u: ['probe.point', { name: 'u', at: [1, 0, 0], quantity: 'ux' }],
    ...MODIFIED,
    ...before,
    motion: ['analysis.transient', ...[analysis].flat()],
  })

/** Those that no history takes. */
function wired(conditions) {
  const taken = Object.values(conditions).flatMap((entry) => entry?.[2]?.conditions ?? [])
  return Object.keys(conditions).filter((id) => !taken.includes(id) && !['guide', 'root', 'mass'].includes(id))
}

const STRIP = ['mesh.rectangle', { width: 1, height: 0.1, nx: 6, ny: 1 }]

/** Cantilevers of length 1 along x, which bend along y or z with EI / ρA = 1. */
export const CANTILEVERS = {
  rod: {
    mesh: line(6),
    part: ['element.rod', { section: 'rectangle', width: 0.01, height: 0.01, cellsPerMember: 1 }],
    along: 'z',
    area: 1e-4,
  },
  segments: {
    mesh: line(12),
    part: ['element.segment-rod', { section: 'rectangle', width: 0.01, height: 0.01, cellsPerMember: 1 }],
    along: 'z',
    area: 1e-4,
  },
  dkt: {
    mesh: ['mesh.rectangle', { ...STRIP[1], nx: 16 }],
    part: ['element.dkt', { thickness: 0.01 }],
    along: 'z',
    area: 1e-3,
  },
  shell: { mesh: STRIP, part: ['element.shell', { thickness: 0.01 }], along: 'z', area: 1e-3 },
  solid: { mesh: ['mesh.rectangle', { ...STRIP[1], height: 0.01 }], part: ['element.solid'], along: 'y', area: 1e-2 },
}

export function cantilever(kind, conditions, after) {
  const { mesh, part, along } = CANTILEVERS[kind]
  return graphOf({
    mesh,
    material: ['material.elastic', { young: 12e4, poisson: 0, density: 1 }],
    part,
    clamp: ['condition.support', { where: 'x == 0', fix: kind === 'solid' ? ['ux', 'uy'] : ALL }],
    ...conditions,
    model: [
      'model.assemble',
      {},
      {
        conditions: ['clamp', ...wired(conditions).filter((id) => id !== 'clamp')].filter(
          (id) => conditions[id] !== null,
        ),
      },
    ],
    w: ['probe.point', { name: 'w', at: [1, 0, 0], quantity: `u${along}` }],
    ...after,
  })
}
