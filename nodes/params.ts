import { COMPONENTS, type Component } from '../src/fem/dofs/fields'
import { ROD_RESULTANTS, ROD_STRESSES } from '../src/fem/elements/rod/section'
import { RESULTANTS } from '../src/fem/materials/section'
import { param, type Param, type WhereSpec } from '../src/graph/param'
import { AXES } from '../src/mesh/vec3'

/* Parameters that mean the same on several nodes. */

export const length = (initial: number, help: string, main: boolean = false): Param<number> =>
  param.number({ default: initial, above: 0, dimension: 'length', help, main })

export const cells = (initial: number, along: string): Param<number> =>
  param.integer({
    title: `Cells ${along.replace(/ (the axis|it)$/, '')}`,
    default: initial,
    min: 1,
    help: `The number of cells ${along}.`,
    main: true,
  })

export const where = (what: string, initial: string = 'all', picks?: WhereSpec['picks']): Param<string> =>
  param.where({
    default: initial,
    picks: initial.startsWith('near') ? 'node' : picks,
    help: `${what}: all, a group, a condition on x, y and z, or near(x, y, z).`,
    main: true,
  })

export const scaled = param.boolean({
  title: 'Scaled by λ',
  default: true,
  help: 'Whether the load factor λ multiplies it. If not, it is put on in full before the path starts.',
})

export const profile = param.formula({
  advanced: true,
  default: 1,
  variables: AXES,
  help: 'A factor at each point: a formula of x, y and z.',
})

export const probeName = (initial: string): Param<string> =>
  param.text({ default: initial, help: 'What results, plots and targets call it.', main: true })

export const probeScale = param.number({
  title: 'Scale factor',
  default: 1,
  help: 'A factor on the reading, such as −1 to turn its sign.',
})

export const restart = param.integer({
  title: 'Restart after',
  default: 10,
  min: 2,
  max: 60,
  help: 'After this many iterations the corrector starts again from the extrapolated point.',
  main: true,
})

export const tolerance = param.number({
  default: 1e-8,
  above: 0,
  below: 1,
  help: 'The largest relative residual: out-of-balance forces over the largest applied and reaction forces so far.',
  main: true,
})

export const quantity = (initial: Component): Param<string> =>
  param.choice({
    default: initial,
    options: [
      ...COMPONENTS,
      'p',
      ...RESULTANTS,
      ...Object.keys({ ...ROD_RESULTANTS, ...ROD_STRESSES }),
      ...['sxx', 'syy', 'szz', 'sxy', 'syz', 'szx', 'vonMises'],
      'plasticStrain',
    ],
    help: 'A displacement or a velocity, a rotation in radians, the pressure p, a shell’s membrane force n, moment m or face stress, a rod’s force, moment or stress, a solid’s stress s, or the plastic strain.',
    main: true,
  })

export const weighting = param.choice({
  default: 'galerkin',
  options: ['galerkin', 'petrov-galerkin'],
  help: 'Petrov–Galerkin damps wiggles where cells are too coarse for the flow, at the price of some false diffusion.',
  main: true,
})
