import { dot } from '../../linalg/vector'
import { vec3 } from '../../mesh/vec3'
import type { Guess, Motion } from '../../solve/time/dynamics'
import type { Values } from '../assembly/term'
import { blame, type Diagnostic } from '../model/model-error'
import { Couplings } from './couplings'
import type { Barrier, Interaction } from './interaction'

/** The resistances of all interactions, within one step. */
export interface StepInteractions {
  addForces(motion: Motion, forces: Float64Array): void
  /** With the stiffness of the barriers. */
  tangentAt(motion: Motion): Couplings
}

/** The nodes round a quadrilateral. */
const BORDER = [0, 1, 2, 5, 8, 7, 6, 3, 0]

export function addInteraction(loading: { interactions?: Interactions }, interaction: Interaction): void {
  ;(loading.interactions ??= new Interactions()).all.push(interaction)
}

/** The sum of a model's interactions. */
export class Interactions {
  readonly all: Interaction[] = []

  get hasContact(): boolean {
    return this.barriers.length > 0
  }

  addForces(at: Values, forces: Float64Array): void {
    for (const barrier of this.barriers) barrier.addForces(at, forces)
  }

  stiffnessAt(at: Values): Couplings {
    return new Couplings(this.barriers.flatMap((barrier) => barrier.stiffnessAt(at)))
  }

  energyAt(at: Values): number {
    return this.barriers.reduce((sum, barrier) => sum + barrier.energyAt(at), 0)
  }

  /** By how much the trapezoidal rule misses the work of the barriers. It is large if a step strides over an impact. */
  energyError(from: Values, to: Values): number {
    const forces = new Float64Array(from.length)
    this.addForces(from, forces)
    const before = this.energyAt(from)
    this.addForces(to, forces)
    const change = to.map((value, i) => value - from[i])
    return Math.abs(dot(forces, change) / 2 - (this.energyAt(to) - before))
  }

  obstruction(from: Values, to: Values): string | undefined {
    return this.barriers.flatMap((barrier) => barrier.obstruction(from, to) ?? []).at(0)
  }

  requireClear(at: Values): void {
    for (const { source, barrier } of this.all) blame(source, () => barrier?.requireClear(at))
  }

  diagnose(at: Values): Diagnostic[] {
    return this.warnings(({ barrier }) => barrier?.warningAt(at))
  }

  /** What an equilibrium leaves out. */
  diagnoseAtRest(): Diagnostic[] {
    return this.warnings(({ atRest }) => atRest)
  }

  diagnoseLinear(): Diagnostic | undefined {
    const text = 'Linear theory cannot open or close a contact. Follow a path or a motion, or remove the contact.'
    return this.warnings(({ barrier }) => barrier && text).at(0)
  }

  /** The borders of the cells that are drawn, for a preview. */
  outlines(): number[][] {
    return this.all.flatMap(({ drawing }) => {
      const { points = [], blocks = [] } = drawing?.().geometry ?? {}
      return blocks.flatMap(({ nodes }) =>
        Array.from({ length: nodes.length / 9 }, (_, cell) =>
          BORDER.flatMap((k) => vec3(points, 3 * nodes[9 * cell + k])),
        ),
      )
    })
  }

  within(guess: Guess, duration: number): StepInteractions {
    const resistances = this.all.map((each) => each.within(guess, duration))
    return {
      addForces: (motion, forces) => resistances.forEach((each) => each.addForces(motion, forces)),
      tangentAt: (motion) =>
        this.stiffnessAt(motion.values).with(resistances.flatMap((each) => each.tangentAt(motion))),
    }
  }

  private get barriers(): Barrier[] {
    return this.all.flatMap(({ barrier }) => barrier ?? [])
  }

  private warnings(of: (interaction: Interaction) => string | undefined): Diagnostic[] {
    return this.all.flatMap((each) => {
      const text = of(each)
      return text ? { level: 'warning', text, source: each.source } : []
    })
  }
}
