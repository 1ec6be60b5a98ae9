import { displacement, velocity, type Field } from '../dofs/fields'

/** What the elements of a model have in common. */
export interface Physics {
  readonly name: string
  /** The field that supports, loads and probes mean by ux, uy and uz. */
  readonly motion: Field
  /** The order of the time derivative in its equation of motion: M u̇ + R = 0, or M ü + R = 0. */
  readonly timeOrder: 1 | 2
  /** Whether a rigid rotation costs nothing, so that supports must prevent it. */
  readonly turnsFreely: boolean
  /** Says that nothing holds the motion along these axes, with the remedy. */
  unheldAlong(axes: readonly string[]): string
}

export const SOLID: Physics = {
  name: 'solid',
  motion: displacement,
  timeOrder: 2,
  turnsFreely: true,
  unheldAlong: (axes) =>
    `is free to slide along ${axes.join(' and ')}. Add a support that fixes ${axes.map((axis) => `u${axis}`).join(' and ')} somewhere.`,
}

/** A flow whose walls move. Its motion is the velocity in the fluid, and the displacement on solids and mounted walls. */
export const COUPLED: Physics = { ...SOLID, name: 'flow with moving walls', motion: velocity, timeOrder: 1 }

export const FLUID: Physics = {
  name: 'fluid',
  motion: velocity,
  timeOrder: 1,
  turnsFreely: false,
  unheldAlong: (axes) => `has nothing that fixes its velocity along ${axes.join(' and ')}. Add a wall or an inlet.`,
}
