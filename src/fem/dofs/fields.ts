/** A named kind of unknown. */
export interface Field {
  readonly name: string
  /** What messages call each component. */
  readonly components: readonly string[]
  /** The value that counts as much as a unit of displacement or velocity, on cells of this length. */
  scale(length: number): number
  /** Whether it is a rate. A prescribed rate counts from zero, and any other value from where the last stage ended. */
  readonly isRate?: boolean
  /** Whether it is the multiplier of a constraint. Each such unknown adds one negative pivot to the tangent. */
  readonly isMultiplier?: boolean
}

/** The components that supports, loads and probes name. In a flow the first three are velocities. */
export const COMPONENTS = ['ux', 'uy', 'uz', 'rx', 'ry', 'rz'] as const
export type Component = (typeof COMPONENTS)[number]

const unscaled = (): number => 1
export const perLength = (length: number): number => 1 / length

export const displacement: Field = { name: 'displacement', components: COMPONENTS.slice(0, 3), scale: unscaled }
export const velocity: Field = { ...displacement, name: 'velocity', isRate: true }

/** The factor of loads that have a history of their own. It is prescribed, and equals λ outside a motion. */
export const loadFactor: Field = { name: 'load factor', components: ['a load factor'], scale: unscaled }

/** The multipliers of equations between positions, and of those between directions. Each is scaled by a stiffness too. */
export const constraintForce: Field = {
  name: 'constraint force',
  components: ['an inner force'],
  scale: unscaled,
  isMultiplier: true,
}
export const constraintMoment: Field = {
  name: 'constraint moment',
  components: ['an inner moment'],
  scale: perLength,
  isMultiplier: true,
}
