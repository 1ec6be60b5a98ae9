import { unitOf } from './systems'

const [STRESS, MOMENT] = ['force / area', 'force × length']

/** The words for each field or reading, and its dimension. */
const QUANTITIES: Readonly<Record<string, readonly [title: string, dimension?: string]>> = {
  displacement: ['Displacement', 'length'],
  velocity: ['Velocity', 'length / time'],
  acceleration: ['Acceleration', 'length / time²'],
  pressure: ['Pressure', STRESS],
  reaction: ['Reaction', 'force'],
  vonMises: ['Von Mises stress', STRESS],
  vonMisesTop: ['Von Mises stress, top', STRESS],
  vonMisesBottom: ['Von Mises stress, bottom', STRESS],
  ...Object.fromEntries(['xx', 'yy', 'zz', 'xy', 'yz', 'zx'].map((axes) => [`s${axes}`, [`Stress ${axes}`, STRESS]])),
  n11: ['Membrane force n11', 'force / length'],
  n22: ['Membrane force n22', 'force / length'],
  n12: ['Membrane force n12', 'force / length'],
  m11: ['Moment m11', 'force'],
  m22: ['Moment m22', 'force'],
  m12: ['Moment m12', 'force'],
  axialForce: ['Axial force', 'force'],
  shearForce: ['Shear force', 'force'],
  shear1: ['Shear force 1', 'force'],
  shear2: ['Shear force 2', 'force'],
  bendingMoment: ['Bending moment', MOMENT],
  moment1: ['Moment 1', MOMENT],
  moment2: ['Moment 2', MOMENT],
  torque: ['Torque', MOMENT],
  stress: ['Normal stress', STRESS],
  equivalentStress: ['Equivalent stress', STRESS],
  plasticStrain: ['Plastic strain'],
  rotation: ['Rotation'],
  reactionPerDepth: ['Reaction', 'force / length'],
  flowRate: ['Flow rate', 'volume / time'],
  flowRatePerDepth: ['Flow rate', 'area / time'],
  part: ['Substructure'],
}

const quantityOf = (name: string): (typeof QUANTITIES)[string] =>
  Object.hasOwn(QUANTITIES, name) ? QUANTITIES[name] : [name]

export const quantityTitle = (name: string): string => quantityOf(name)[0]

export const quantityUnit = (name: string, system: string | undefined): string =>
  name === 'rotation' && system ? 'rad' : unitOf(system, quantityOf(name)[1])
