import { add, dot3, length3, subtract, times, type Vec3 } from '../../../mesh/vec3'
import type { Motion } from '../../../solve/time/dynamics'
import type { Coupling, Resistance } from '../interaction'
import { addResponse, addWork, velocityOf, type Velocity } from '../velocity'
import type { Station } from './stations'

/** A force of (linear + quadratic |v|) v, for the part v of a velocity along a rod, and for that across it. */
export interface DragLaw {
  readonly along: readonly [linear: number, quadratic: number]
  readonly across: readonly [linear: number, quadratic: number]
}

/** Stations that share their nodes. The laws are per length, but a ball's are for all of it. */
export interface Dragged {
  readonly stations: readonly Station[]
  readonly translation?: DragLaw
  readonly spin?: DragLaw
}

/** Drag that depends on the velocity at each point alone. Its tangent leaves out how the rod turns within the step. */
export function localDrag(groups: readonly Dragged[], slope: number): Resistance {
  function each(motion: Motion, visit: (parts: readonly (Response & { velocity: Velocity })[]) => void): void {
    for (const { stations, translation, spin } of groups) {
      const respond = (law: DragLaw, velocityAt: (station: Station) => Velocity): void =>
        visit(
          stations.map((station) => {
            const [velocity, tangent] = [velocityAt(station), station.tangentAt(motion.values)]
            return { velocity, ...responseOf(law, station.length || 1, tangent, velocityOf(velocity, motion.velocity)) }
          }),
        )
      if (translation) respond(translation, (station) => station.translation)
      if (spin) respond(spin, (station) => station.spinAt(motion.values))
    }
  }
  return {
    addForces: (motion, forces) =>
      each(motion, (parts) => parts.forEach(({ velocity, force }) => addWork(velocity, force, forces))),
    tangentAt(motion) {
      const couplings: Coupling[] = []
      each(motion, (parts) => {
        const { unknowns } = parts[0].velocity
        const matrix = new Float64Array(unknowns.length ** 2)
        for (const { velocity, change } of parts) addResponse(velocity, (v) => times(change(v), slope), matrix)
        couplings.push({ unknowns, matrix })
      })
      return couplings
    },
  }
}

interface Response {
  readonly force: Vec3
  change(ofVelocity: Vec3): Vec3
}

function responseOf({ along, across }: DragLaw, length: number, tangent: Vec3, velocity: Vec3): Response {
  const split = (v: Vec3): [Vec3, Vec3] => [
    times(tangent, dot3(v, tangent)),
    subtract(v, times(tangent, dot3(v, tangent))),
  ]
  const [laws, parts] = [[along, across], split(velocity)]
  const speeds = parts.map(length3)
  const factors = laws.map(([linear, quadratic], k) => length * (linear + quadratic * speeds[k]))
  const growths = laws.map(([, quadratic], k) => speeds[k] && (length * quadratic) / speeds[k])
  return {
    force: add(times(parts[0], factors[0]), times(parts[1], factors[1])),
    change: (v) =>
      split(v)
        .map((own, k) => add(times(own, factors[k]), times(parts[k], growths[k] * dot3(parts[k], own))))
        .reduce(add),
  }
}
