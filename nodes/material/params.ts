import { param, type Param } from '../../src/graph/param'

export const expansion = (initial: number, help: string, title: string = 'Thermal expansion'): Param<number> =>
  param.number({ title, default: initial, help, advanced: true })

export const elasticParams = {
  young: param.number({
    title: 'Young’s modulus',
    default: 210_000,
    above: 0,
    dimension: 'force / area',
    help: 'The stress per strain, under a pull in one direction.',
    main: true,
  }),
  poisson: param.number({
    title: 'Poisson’s ratio',
    default: 0.3,
    above: -1,
    below: 0.5,
    help: 'The contraction across that pull, over the stretch along it.',
    main: true,
  }),
  density: param.number({ default: 7.85e-9, min: 0, dimension: 'mass / volume', help: 'For gravity.' }),
  expansion: expansion(1.2e-5, 'The free strain per degree, for a temperature load.'),
}
