import { cross, dot3, perpendicular, vec3, type Vec3 } from '../../../mesh/vec3'
import type { MatrixSink, Term, Values } from '../../assembly/term'

/** Three consecutive unknowns that are the components of a vector along axes of their own, so that one can be held. */
export class Bases {
  /** By the first of the three unknowns. */
  private readonly axes = new Map<number, readonly Vec3[]>()

  /** Takes one or two orthonormal axes, and completes them. */
  set(first: number, [a, b = perpendicular(a)]: readonly Vec3[]): void {
    this.axes.set(first, [a, b, cross(a, b)])
  }

  toGlobal(first: number, local: Vec3): Vec3 {
    const axes = this.axes.get(first)
    return axes ? vec3([0, 1, 2].map((c) => dot3(local, [axes[0][c], axes[1][c], axes[2][c]]))) : local
  }

  globalValues(values: Values): Values {
    const global = values.slice()
    for (const first of this.axes.keys()) global.set(this.toGlobal(first, vec3(values, first)), first)
    return global
  }

  /** A term that was written for global components. */
  wrap(term: Term): Term {
    const { width, unknowns, symmetric, addLoadRate, eachGeometricStiffness } = term
    const withForces = (forces: Float64Array, add: (global: Float64Array) => void): void => {
      const global = new Float64Array(forces.length)
      add(global)
      for (const [first, axes] of this.axes) turn(axes, global, first, 1)
      for (let i = 0; i < forces.length; i++) forces[i] += global[i]
    }
    const turned =
      (take: MatrixSink): MatrixSink =>
      (element, matrix) => {
        for (let i = 0; i < width; i += 3) {
          const axes = this.axes.get(unknowns[element * width + i])
          for (let j = 0; axes && j < width; j++) turn(axes, matrix, i * width + j, width)
          for (let j = 0; axes && j < width; j++) turn(axes, matrix, j * width + i, 1)
        }
        take(element, matrix)
      }
    return {
      width,
      unknowns,
      symmetric,
      addForces: (at, forces) => withForces(forces, (global) => term.addForces(this.globalValues(at), global)),
      addLoadRate:
        addLoadRate &&
        ((at, rate, forces) => withForces(forces, (global) => term.addLoadRate?.(this.globalValues(at), rate, global))),
      eachTangent: (at, take) => term.eachTangent(this.globalValues(at), turned(take)),
      eachGeometricStiffness:
        eachGeometricStiffness &&
        ((at, change, take) =>
          term.eachGeometricStiffness?.(this.globalValues(at), this.globalValues(change), turned(take))),
      expand: (at, order) => {
        const push = term.expand(this.globalValues(at), order)
        return (next, forces) => withForces(forces, (global) => push(this.globalValues(next), global))
      },
    }
  }
}

/** Replaces three entries by their components along the axes. */
function turn(axes: readonly Vec3[], entries: Float64Array, first: number, stride: number): void {
  const vector: Vec3 = [entries[first], entries[first + stride], entries[first + 2 * stride]]
  for (let k = 0; k < 3; k++) entries[first + k * stride] = dot3(axes[k], vector)
}
