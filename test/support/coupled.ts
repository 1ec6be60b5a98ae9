import { graphOf } from './analysis'

export const forceProbes = (where) => ({
  drag: ['probe.force', { name: 'drag', where, component: 'x' }],
  lift: ['probe.force', { name: 'lift', where, component: 'y' }],
})

/** The channel of Schäfer and Turek (1996) at Re = 20 λ. Its cylinder has the conditions `held`. */
export const tube = (held, after, { centre = [0.2, 0.2], refinement = 1 } = {}) =>
  graphOf({
    mesh: ['mesh.channel', { length: 2.2, height: 0.41, centre, size: 0.1, refinement }],
    fluid: ['material.fluid', { density: 1, viscosity: 0.001 }],
    flow: ['element.q9'],
    walls: ['condition.wall', { where: 'sides or obstacle' }],
    inflow: ['condition.velocity', { where: 'inlet', velocity: ['1.2*y*(0.41 - y)/0.41^2', 0, 0] }],
    ...held,
    model: ['model.assemble'],
    ...forceProbes('obstacle'),
    ...after,
  })

/** The channel and flag of Turek and Hron (2006), at the mean inflow `speed`. */
export const flag = ({ speed, shear, refinement = 1, density = 1000 }, after, conditions = {}) =>
  graphOf({
    mesh: [
      'mesh.channel',
      { length: 2.5, height: 0.41, centre: [0.2, 0.2], size: 0.1, flagLength: 0.35, flagThickness: 0.02, refinement },
    ],
    fluid: speed ? ['material.fluid', { density: 1000, viscosity: 1 }] : undefined,
    flow: speed ? ['element.q9', { where: 'fluid' }] : undefined,
    rubber: shear ? ['material.elastic', { young: 2.8 * shear, poisson: 0.4, density }] : undefined,
    solid: shear ? ['element.solid', { where: 'flag', plane: 'strain' }] : undefined,
    walls: speed
      ? ['condition.wall', { where: shear ? 'sides or obstacle' : 'sides or obstacle or interface' }]
      : ['condition.support', { where: 'root', fix: ['ux', 'uy'] }],
    inflow: speed
      ? ['condition.velocity', { where: 'inlet', velocity: [`${6 * speed}*y*(0.41 - y)/0.41^2`, 0, 0] }]
      : undefined,
    ...conditions,
    model: ['model.assemble'],
    ...(speed && forceProbes('obstacle or interface')),
    ux: ['probe.point', { name: 'ux', at: [0.6, 0.2, 0], quantity: 'ux' }],
    uy: ['probe.point', { name: 'uy', at: [0.6, 0.2, 0], quantity: 'uy' }],
    ...after,
  })
