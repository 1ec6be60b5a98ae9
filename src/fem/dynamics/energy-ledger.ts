import { addProduct } from '../../linalg/sparse'
import { dot } from '../../linalg/vector'
import type { Motion } from '../../solve/time/dynamics'
import type { Advance } from '../../solve/time/integrator'
import type { Conjugates, Term, Values } from '../assembly/term'
import type { Forces, Moving } from './model-step'
import type { Energies } from './movable'

/** The work between two states, by the trapezoidal rule. It is exact for a linear law. */
function workBetween(before: Conjugates | undefined, { strains, stresses }: Conjugates): number {
  let sum = 0
  for (let i = 0; i < stresses.length; i++)
    sum += (stresses[i] + (before?.stresses[i] ?? 0)) * (strains[i] - (before?.strains[i] ?? 0))
  return sum / 2
}

/** The same by the smaller of the two forces, since a contact stores nothing of an impulse. */
function leastWorkBetween(before: Conjugates, { strains, stresses }: Conjugates): number {
  return stresses.reduce((sum, stress, i) => {
    const least = Math.abs(stress) < Math.abs(before.stresses[i]) ? stress : before.stresses[i]
    return sum + least * (strains[i] - before.strains[i])
  }, 0)
}

/**
 * Keeps the energies of a motion. The kinetic and the strain energy belong to each state, and the rest are sums of work,
 * so their balance is no identity of the integrator.
 */
export class EnergyLedger {
  private before?: { readonly motion: Motion; readonly forces: Forces; readonly energies: Energies }
  /** For each term: its last state, and the work done on it. */
  private readonly accounts = new Map<Term, { state: Conjugates; work: number }>()
  private yielded?: number
  /** The work of the free strains so far. */
  private actuated?: number
  /** The largest energy so far. */
  largest = 0
  /** Of a flow: the rates of its work and its dissipation. */
  private powers = [0, 0]

  /** `springs` store energy, though they count among the loads. */
  constructor(
    private readonly moving: Moving,
    private readonly springs: readonly Term[],
  ) {}

  add({ motion, isRestart, isImpact = false }: Advance, forces: Forces): Energies {
    const energies = this.moving.order === 2 ? this.ofSolid(motion, forces, isImpact) : this.ofFlow(motion, forces)
    const stored = ({ kinetic, strain, dissipated }: Energies): number => kinetic + strain + dissipated
    const earlier = this.before?.energies
    // A drive that jumps does its work in no time.
    const work = isRestart && earlier ? earlier.work + stored(energies) - stored(earlier) : energies.work
    // What stops a node is lost.
    const lost = isImpact && earlier ? work - earlier.work - (stored(energies) - stored(earlier)) : 0
    this.before = { motion, forces, energies: { ...energies, work, dissipated: energies.dissipated + lost } }
    this.largest = Math.max(this.largest, energies.kinetic, Math.abs(energies.strain), energies.dissipated)
    return this.before.energies
  }

  private ofSolid(motion: Motion, forces: Forces, isImpact: boolean): Energies {
    const [{ equations }, { before }, { values }] = [this.moving, this, motion]
    const along = (pick: (forces: Forces) => Float64Array): number =>
      before
        ? workBetween(
            { strains: before.motion.values, stresses: pick(before.forces) },
            { strains: values, stresses: pick(forces) },
          )
        : 0
    let strain = this.quadratic(equations.linear, values) + (equations.interactions?.energyAt(values) ?? 0)
    let [yielded, actuated, onSprings] = [0, 0, 0]
    for (const term of [...equations.ofBlocks.values()].flat()) {
      const { work } = this.account(term, values)
      const elastic = term.elasticEnergy?.(values) ?? work
      strain += elastic
      if (term.isActuated) actuated += elastic - work
      else yielded += work - elastic
    }
    for (const term of this.springs) {
      const { work, added } = this.account(term, values, isImpact)
      strain += work
      onSprings += before ? added : 0
    }
    const [plastic, active] = [yielded - (this.yielded ?? yielded), actuated - (this.actuated ?? actuated)]
    ;[this.yielded, this.actuated] = [yielded, actuated]
    const damped =
      along(({ damping }) => damping) + ((before && this.moving.damping?.lossBetween(before.motion, motion)) ?? 0)
    return {
      kinetic: this.quadratic(this.moving.compactMass, motion.velocity) + this.spinning(motion),
      strain,
      // What is left of the total acts on the supports, and does work where they are driven.
      work:
        (before?.energies.work ?? 0) + along(({ total }) => total) - along(({ loads }) => loads) + onSprings + active,
      dissipated: (before?.energies.dissipated ?? 0) + damped + plastic,
    }
  }

  /** The work includes the kinetic energy that the flow carries in and out. */
  private ofFlow({ time, values }: Motion, { inertia }: Forces): Energies {
    const { before, moving, powers: earlier } = this
    const viscous = 2 * this.quadratic(moving.equations.linear, values)
    const powers = (this.powers = [dot(inertia, values) + viscous, viscous])
    const [work, dissipated] = [before?.energies.work ?? 0, before?.energies.dissipated ?? 0].map(
      (sum, k) => sum + ((time - (before?.motion.time ?? time)) * (earlier[k] + powers[k])) / 2,
    )
    return { kinetic: this.quadratic(moving.compactMass, values), strain: 0, work, dissipated }
  }

  private account(term: Term, values: Values, isImpact: boolean = false): { work: number; added: number } {
    let state = term.conjugatesAt?.(values)
    if (!state)
      term.addForces(
        values,
        (state = { strains: values, stresses: new Float64Array(this.moving.equations.size) }).stresses,
      )
    const known = this.accounts.get(term)
    const added = workBetween(known?.state, state)
    const work = (known?.work ?? 0) + (isImpact && known ? leastWorkBetween(known.state, state) : added)
    this.accounts.set(term, { state, work })
    return { work, added }
  }

  private spinning(motion: Motion): number {
    let energy = 0
    for (const term of this.moving.equations.rotaryInertia)
      term
        .about(motion, [0, 0])
        .eachReading(new Float64Array(motion.values.length), false, (_, [own]) => (energy += own))
    return energy
  }

  private quadratic(matrix: Moving['mass'], x: Float64Array): number {
    const image = new Float64Array(matrix.pattern.size)
    addProduct(matrix, x, image)
    return dot(image, x) / 2
  }
}
