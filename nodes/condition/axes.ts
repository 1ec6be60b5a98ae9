import { param, type Described, type Param } from '../../src/graph/param'

type Shown = Described<unknown>['when']

export const cylinderParams = (when: Shown): Record<'origin' | 'axis', Param<readonly number[]>> => ({
  origin: param.vector({ default: [0, 0, 0], dimension: 'length', help: 'A point on the cylinder’s axis.', when }),
  axis: param.vector({
    default: [0, 1, 0],
    help: 'The direction of the cylinder’s axis. That of mesh.cylinder is y.',
    when,
  }),
})

const rotated: Shown = { param: 'axes', is: ['rotated'] }

/** The axes in which a condition names its components. */
export const axesParams = {
  axes: param.choice({
    advanced: true,
    default: 'global',
    options: ['global', 'rotated', 'cylindrical'],
    help: 'What x, y and z mean here. In cylindrical axes x points outward, y goes round, and z runs along the axis.',
  }),
  xAxis: param.vector({
    title: 'Direction of x',
    advanced: true,
    default: [1, 0, 0],
    help: 'The direction of x in rotated axes.',
    when: rotated,
  }),
  zAxis: param.vector({
    title: 'Direction of z',
    advanced: true,
    default: [0, 0, 1],
    help: 'Roughly the direction of z in rotated axes.',
    when: rotated,
  }),
  ...cylinderParams({ param: 'axes', is: ['cylindrical'] }),
}
