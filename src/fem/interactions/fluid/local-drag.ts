import { add, dot3, length3, subtract, times, type Vec3 } from '../../../mesh/vec3'
import type { Motion } from '../../../solve/time/dynamics'
import type { Resistance } from '../interaction'
import { addResponse, addWork, velocityOf, type Velocity } from '../velocity'
import type { Station } from './stations'

/**
 * Stations that share their nodes. Each feels (linear + quadratic |v|) v, for the part v of its velocity along the rod and
 * for that across it. That is per length, but a ball has no length, and all its velocity counts as across.
 */
export interface Dragged {
  readonly stations: readonly Station[]
  readonly along: readonly [linear: number, quadratic: number]
  readonly across: readonly [linear: number, quadratic: number]
  readonly isOfSpin?: boolean
}

/** Drag that depends on the velocity at each point alone. Its tangent leaves out how the rod turns within the step. */
export const localDrag = (groups: readonly Dragged[], slope: number): Resistance => ({
  addForces(motion, forces) {
    for (const group of groups)
      for (const station of group.stations) {
        const { velocity, force } = responseOf(group, station, motion)
        addWork(velocity, force, forces)
      }
  },
  tangentAt: (motion) =>
    groups.map((group) => {
      const responses = group.stations.map((station) => responseOf(group, station, motion))
      const { unknowns } = responses[0].velocity
      const matrix = new Float64Array(unknowns.length ** 2)
      for (const { velocity, change } of responses) addResponse(velocity, (v) => times(change(v), slope), matrix)
      return { unknowns, matrix }
    }),
})

function responseOf(
  { along, across, isOfSpin }: Dragged,
  station: Station,
  { values, velocity: rates }: Motion,
): { velocity: Velocity; force: Vec3; change(ofVelocity: Vec3): Vec3 } {
  const [velocity, tangent, length] = [
    isOfSpin ? station.spinAt(values) : station.translation,
    station.tangentAt(values),
    station.length || 1,
  ]
  const whole = velocityOf(velocity, rates)
  const endwise = dot3(whole, tangent)
  const broadside = subtract(whole, times(tangent, endwise))
  const speed = length3(broadside)
  const [ofEndwise, ofBroadside] = [length * along[1] * Math.abs(endwise), length * (across[0] + across[1] * speed)]
  return {
    velocity,
    force: add(times(tangent, (length * along[0] + ofEndwise) * endwise), times(broadside, ofBroadside)),
    change(v) {
      const lengthwise = times(tangent, (length * along[0] + 2 * ofEndwise - ofBroadside) * dot3(v, tangent))
      const growth = times(broadside, speed && (length * across[1] * dot3(broadside, v)) / speed)
      return add(add(times(v, ofBroadside), lengthwise), growth)
    },
  }
}
