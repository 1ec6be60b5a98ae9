import { addProduct } from '../../linalg/sparse'
import { dot } from '../../linalg/vector'
import type { Motion } from '../../solve/time/dynamics'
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

/**
 * Keeps the energies of a motion. The kinetic and the strain energy belong to each state, and the rest are sums of work,
 * so their balance is no identity of the integrator.
 */
export class EnergyLedger {
  private before?: { readonly motion: Motion; readonly forces: Forces; readonly energies: Energies }
  /** For each term: its last state, and the work done on it. */
  private readonly accounts = new Map<Term, { state: Conjugates; work: number }>()
  private yielded?: number

  /** `springs` store energy, though they count among the loads. */
  constructor(
    private readonly moving: Moving,
    private readonly springs: readonly Term[],
  ) {}

  add(motion: Motion, forces: Forces, isRestart: boolean): Energies {
    const energies = this.moving.order === 2 ? this.ofSolid(motion, forces) : this.ofFlow(motion, forces)
    const stored = ({ kinetic, strain, dissipated }: Energies): number => kinetic + strain + dissipated
    const earlier = this.before?.energies
    // A drive that jumps does its work in no time.
    const work = isRestart && earlier ? earlier.work + stored(energies) - stored(earlier) : energies.work
    this.before = { motion, forces, energies: { ...energies, work } }
    return this.before.energies
  }

  private ofSolid(motion: Motion, forces: Forces): Energies {
    const [{ equations }, { before }, { values }] = [this.moving, this, motion]
    const along = (pick: (forces: Forces) => Float64Array): number =>
      before
        ? workBetween(
            { strains: before.motion.values, stresses: pick(before.forces) },
            { strains: values, stresses: pick(forces) },
          )
        : 0
    let [strain, yielded, onSprings] = [this.quadratic(equations.constant, values), 0, 0]
    for (const term of [...equations.ofBlocks.values()].flat()) {
      const { work } = this.account(term, values)
      const elastic = term.elasticEnergy?.(values) ?? work
      strain += elastic
      yielded += work - elastic
    }
    for (const term of this.springs) {
      const { work, added } = this.account(term, values)
      strain += work
      onSprings += before ? added : 0
    }
    const plastic = yielded - (this.yielded ?? yielded)
    this.yielded = yielded
    const damped =
      along(({ damping }) => damping) + ((before && this.moving.damping?.lossBetween(before.motion, motion)) ?? 0)
    return {
      kinetic: this.quadratic(this.moving.mass, motion.velocity) + this.spinning(motion),
      strain,
      // What is left of the total acts on the supports, and does work where they are driven.
      work: (before?.energies.work ?? 0) + along(({ total }) => total) - along(({ loads }) => loads) + onSprings,
      dissipated: (before?.energies.dissipated ?? 0) + damped + plastic,
    }
  }

  /** The work includes the kinetic energy that the flow carries in and out. */
  private ofFlow(motion: Motion, forces: Forces): Energies {
    const { before, moving } = this
    const viscous = ({ values }: Motion): number => 2 * this.quadratic(moving.equations.constant, values)
    const supplied = (at: Motion, { inertia }: Forces): number => dot(inertia, at.values, inertia.length) + viscous(at)
    const half = before ? (motion.time - before.motion.time) / 2 : 0
    return {
      kinetic: this.quadratic(moving.mass, motion.values),
      strain: 0,
      work: before
        ? before.energies.work + half * (supplied(before.motion, before.forces) + supplied(motion, forces))
        : 0,
      dissipated: before ? before.energies.dissipated + half * (viscous(before.motion) + viscous(motion)) : 0,
    }
  }

  private account(term: Term, values: Values): { work: number; added: number } {
    let state = term.conjugatesAt?.(values)
    if (!state)
      term.addForces(
        values,
        (state = { strains: values, stresses: new Float64Array(this.moving.equations.size) }).stresses,
      )
    const known = this.accounts.get(term)
    const added = workBetween(known?.state, state)
    const work = (known?.work ?? 0) + added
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
