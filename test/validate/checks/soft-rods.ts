import type { Run } from '../../../src/graph/result'
import { figure } from '../compare'
import type { Draw } from '../draw'
import { node, typesGiving, type Sketch } from '../sketch'
import { Failure, type Check } from '../trial'

/* These draw models of their own, in units of a random size. */

const RODS = ['element.rod', 'element.segment-rod']

const lastOf = ({ path }: Run, name: string): number => path.probes[name].at(-1)!
const solverOf = (draw: Draw): Sketch => ({ solver: node(draw.pick(typesGiving('solver'))) })

/** A ball or a rod is thrown at a free rod. It must not pass through, and the two keep their momentum and gain no energy. */
const collision: Check = {
  name: 'collision',
  weight: 6,
  suits: ({ name }) => name === 'wire',
  async run(_, trial) {
    const { draw } = trial
    const [length, speed, cells] = [draw.magnitude(1, 1e3), draw.magnitude(1, 100), draw.integer(2, 4)]
    const [radius, hit, isBall] = [length * draw.real(0.03, 0.01), length * draw.real(0.5, 0.15), draw.flag()]
    const [young, mass] = [speed ** 2 * draw.magnitude(1e4, 1e6), Math.PI * radius ** 2 * length]
    const law = { friction: draw.pick([0, 0.3, 1]), damping: draw.pick([0.3, 0]) }
    const turn = draw.real(1.57, 0.1)
    const ends = [
      [0, 0, 0],
      [length, 0, 0],
      ...[-0.4, 0.6].map((s) => [hit + s * length * Math.cos(turn), s * length * Math.sin(turn), 3 * radius]),
    ]
    const rods = isBall ? [ends.slice(0, 2)] : [ends.slice(0, 2), ends.slice(2)]
    // Simpson's rule gives the momentum of a rod.
    const stations = rods.flatMap(([from, to]) =>
      Array.from({ length: 2 * cells + 1 }, (_, k) => ({
        at: from.map((x, c) => x + ((to[c] - x) * k) / (2 * cells)),
        weight: (k % 2 ? 4 : k % (2 * cells) ? 2 : 1) / (6 * cells),
      })),
    )
    if (isBall) stations.push({ at: [hit, 0, 4 * radius], weight: 1 })
    const { path, ...run } = await trial.solve('throw', {
      mesh: node('mesh.lines', { points: rods.flat().join('\n'), lines: isBall ? '1, 2' : '1, 2\n3, 4', n: cells }),
      material: node('material.elastic', { young, density: 1 }),
      rod: node(draw.pick(RODS), { radius, cellsPerMember: 1 }),
      contact: isBall
        ? node('condition.ball', { at: [hit, 0, 4 * radius], radius: 2 * radius, mass, ...law })
        : node('condition.rod-contact', law),
      launch: node('condition.initial-velocity', {
        where: `z > ${radius}`,
        velocity: [speed * draw.real(0, 0.5), 0, -speed],
      }),
      model: node('model.assemble'),
      ...Object.fromEntries(
        stations.map(({ at }, k) => [
          `v${k}`,
          node('probe.point', { name: `v${k}`, at, quantity: 'uz', derivative: 'first' }),
        ]),
      ),
      ...solverOf(draw),
      motion: node('analysis.transient', { duration: (8 * radius) / speed, tolerance: 2e-4 }),
    })
    const momenta = stations.map(({ weight }, k) => (weight * lastOf({ ...run, path }, `v${k}`)) / speed)
    const [struck, all] = [momenta.slice(0, 2 * cells + 1), momenta].map((own) => -own.reduce((a, b) => a + b))
    if (!(struck > 0.1))
      throw new Failure('a body passes through a rod', `the rod takes ${figure(struck)} of the momentum`)
    if (!(Math.abs(all - 1) < 0.005)) throw new Failure('contact changes the momentum', `by the factor ${figure(all)}`)
    const { kinetic, strain } = path.energy!
    const gain = Math.max(...kinetic.map((each, k) => each + strain[k])) / kinetic[0]
    if (!(gain < 1.02)) throw new Failure('contact makes energy', `by the factor ${figure(gain)}`)
    return undefined
  },
}

/** Purcell's scallop theorem: without inertia, a stroke that is then undone leaves a stiff swimmer where it was. */
const scallop: Check = {
  name: 'scallop',
  weight: 3,
  suits: ({ name }) => name === 'wire',
  async run(_, trial) {
    const { draw } = trial
    const [length, viscosity] = [draw.magnitude(1, 1e-5), draw.magnitude(1, 1e-3)]
    const fluid = draw.pick([
      node('condition.drag', { viscosity }),
      ...[false, true].map((moments) => node('condition.stokeslets', { viscosity, moments })),
    ])
    const activation = [0, 1, 2].map(
      () => `${draw.real(1.5, -1.5) / length}*(0.3 + s^${draw.integer(1, 3)})*sin(pi*t)^2`,
    )
    const axes = ['ux', 'uy', 'uz']
    const run = await trial.solve('stroke', {
      mesh: node('mesh.curve', { x: `${length}*s`, y: `${length * draw.real(0, 0.3)}*s^2`, n: draw.integer(4, 6) }),
      material: node('material.elastic', { young: 1e11 * viscosity, density: 0 }),
      rod: node(draw.pick(RODS), { radius: length * draw.real(0.06, 0.035) }),
      fluid,
      muscle: node('load.muscle', { activation }),
      model: node('model.assemble'),
      ...Object.fromEntries(axes.map((name) => [name, node('probe.point', { name, at: [0, 0, 0], quantity: name })])),
      ...solverOf(draw),
      motion: node('analysis.transient', { tolerance: 1e-4 }),
    })
    const [left, reach] = [axes.map((name) => lastOf(run, name)), axes.flatMap((name) => run.path.probes[name])].map(
      (values) => Math.max(...values.map(Math.abs)),
    )
    if (!(reach > 1e-4 * length)) throw new Failure('a muscle moves nothing', `the end moves by ${figure(reach)}`)
    if (!(left < 0.01 * reach))
      throw new Failure('a reciprocal stroke swims', `by ${figure(left / reach)} of its reach`)
    return undefined
  },
}

export const softRods: readonly Check[] = [collision, scallop]
