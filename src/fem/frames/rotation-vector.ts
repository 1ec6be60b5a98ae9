import { dot3 } from '../../mesh/vec3'
import { COMPONENTS, perLength } from '../dofs/fields'
import { combineForms } from '../dofs/linear-form'
import type { Parametrization } from './frame'

/**
 * A moderate rotation, stored as a vector θ along its axis. A vector v changes by θ × v + ½ θ × (θ × v), which keeps its
 * length to third order. The length of θ is then the sine of the angle, as the slope of a plate is.
 */
export const rotationVector: Parametrization = {
  field: { name: 'rotation', components: COMPONENTS.slice(3), scale: perLength },
  isComplete: true,
  turn(tape, theta, vector) {
    const first = tape.cross(theta, vector)
    return tape.mix([1, first], [0.5, tape.cross(theta, first)])
  },
  rotationOf: (_, theta) => theta,
  smallRotation: ({ coordinates }) => coordinates,
  ratesUnder: (spin) => spin,
  prescribe: ({ coordinates }, { axes, drive }) =>
    axes.map((axis) => ({
      form: combineForms(axis, coordinates),
      value: drive ? drive.rate * dot3(axis, drive.axis) : 0,
    })),
}
