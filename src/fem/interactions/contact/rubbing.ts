import { add, dot3, length3, subtract, times, type Vec3 } from '../../../mesh/vec3'
import type { Motion } from '../../../solve/time/dynamics'
import type { Values } from '../../assembly/term'
import type { Coupling, Resistance } from '../interaction'
import { addResponse, addWork, pushRotation, pushTranslation, velocityOf, type Velocity } from '../velocity'
import type { ContactBarrier, Overlap } from './barrier'
import { endsOf, sharesOf, type Body, type Pair } from './bodies'
import { coefficientsOf, gripOf, type Friction, type Grip } from './friction'
import type { Sample } from './overlap'

export interface RubbingLaw {
  readonly friction: Friction
  /** The speed below which a body counts as stuck. */
  readonly creep: number
  /** Of the approach, as a share of the critical damping of the mass that touches. */
  readonly damping: number
}

/** A place where two bodies press on each other. */
interface Touch {
  /** Of the moving body's surface, past the other's. */
  readonly velocity: Velocity
  readonly normal: Vec3
  readonly force: number
  readonly stiffness: number
  readonly mass: number
}

const NONE: Vec3 = [0, 0, 0]

/**
 * Friction and damping within one step. The tangent leaves out how normals and rods turn during it, which costs an
 * iteration now and then and changes no result.
 */
export class Rubbing implements Resistance {
  /** Those of the last tangent. */
  private readonly grips = new Map<Body, Map<Body, Grip[]>>()

  constructor(
    private readonly barrier: ContactBarrier,
    private readonly law: RubbingLaw,
    private readonly slope: number,
  ) {}

  addForces(motion: Motion, forces: Float64Array): void {
    for (const overlap of this.barrier.overlapsAt(motion.values))
      for (const touch of touchesOf(overlap, motion.values))
        addWork(touch.velocity, this.respond(overlap.pair, touch, motion).force, forces)
  }

  tangentAt(motion: Motion): Coupling[] {
    return this.barrier.overlapsAt(motion.values).map((overlap) => {
      const [{ pair }, touches] = [overlap, touchesOf(overlap, motion.values)]
      const [{ unknowns }, known] = [touches[0].velocity, this.grips.get(pair[0]) ?? new Map<Body, Grip[]>()]
      const matrix = new Float64Array(unknowns.length ** 2)
      const grips = touches.map((touch, k) => {
        const { grip, response } = this.respond(pair, touch, motion, known.get(pair[1])?.[k])
        addResponse(touch.velocity, response, matrix)
        return grip
      })
      this.grips.set(pair[0], known.set(pair[1], grips))
      return { unknowns, matrix }
    })
  }

  /** The force that opposes the moving body, and how it changes as the surface moves within the step. */
  private respond(
    [body]: Pair,
    { velocity, normal, force: elastic, stiffness, mass }: Touch,
    { values, velocity: rates }: Motion,
    before?: Grip,
  ): { force: Vec3; grip: Grip; response: (change: Vec3) => Vec3 } {
    const [{ friction, creep, damping }, { slope }] = [this.law, this]
    const inPlane = (v: Vec3): Vec3 => subtract(v, times(normal, dot3(v, normal)))
    const speed = velocityOf(velocity, rates)
    const [approach, grip] = [-dot3(speed, normal), gripOf(inPlane(speed), creep, before)]

    // A dashpot that grows with the root of the stiffness gives the same rebound at every speed (Tsuji et al. 1992). It never pulls.
    const dashpot = 2 * damping * Math.sqrt(mass * stiffness)
    const press = Math.max(0, elastic + dashpot * approach)
    const firmness = press && stiffness + dashpot * (slope + (approach * stiffness) / (4 * elastic))

    const [start, end] = endsOf(body, values)
    const tangent = inPlane(subtract(end, start))
    const along = length3(tangent) > 1e-3 * body.length ? times(tangent, 1 / length3(tangent)) : NONE
    const weigh = coefficientsOf(friction, along, grip.slip)
    const drag = weigh(grip.direction)
    const perApproach = subtract(times(normal, firmness - stiffness), times(drag, firmness))
    return {
      grip,
      force: subtract(times(drag, press), times(normal, press - elastic)),
      response: (change) =>
        add(times(weigh(grip.change(inPlane(change))), slope * press), times(perApproach, dot3(change, normal))),
    }
  }
}

/** Two edges have many samples close together, so those rub as one. */
function touchesOf({ pair, samples }: Overlap, at: Values): Touch[] {
  const unknowns: number[] = []
  for (const { nodes } of pair) for (const { motion, rotation } of nodes) unknowns.push(...motion, ...rotation)
  const reach = pair[0].radius + pair[1].radius
  return (pair[1].nodes.length > 1 ? [merged(samples)] : samples).map(({ s, t, offset, force, stiffness, share }) => {
    const columns: number[] = []
    pair.forEach((body, side) => {
      // Both arms end at one point, so friction keeps the angular momentum.
      const arm = times(offset, -body.radius / reach)
      sharesOf(body, side ? t : s).forEach((weight, k) => {
        pushTranslation(columns, side ? -weight : weight)
        pushRotation(columns, body.nodes[k], at, weight, arm)
      })
    })
    const gap = length3(offset)
    const normal = times(offset, 1 / gap)
    return {
      velocity: { unknowns, columns },
      normal,
      force: (force * gap) / reach,
      stiffness,
      mass: share * pair[0].mass,
    }
  })
}

function merged(samples: readonly Sample[]): Omit<Sample, 'depth' | 'energy'> {
  const sum = (of: (sample: Sample) => number): number => samples.reduce((total, each) => total + of(each), 0)
  const force = sum((each) => each.force)
  const mean = (of: (sample: Sample) => number): number => sum((each) => each.force * of(each)) / force
  return {
    s: mean(({ s }) => s),
    t: mean(({ t }) => t),
    offset: [mean(({ offset }) => offset[0]), mean(({ offset }) => offset[1]), mean(({ offset }) => offset[2])],
    force,
    stiffness: sum(({ stiffness }) => stiffness),
    share: sum(({ share }) => share),
  }
}
