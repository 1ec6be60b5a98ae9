import { add, cross, dot3, length3, normalize, times, unitAxis, vec3, type Vec3 } from '../../../mesh/vec3'
import type { MatrixSink, Term, TermSeries, Values } from '../../term'

/** A vector that acts on a director: a moment, or a rotation. */
export interface Action {
  readonly unknowns: Int32Array
  readonly direction: Vec3
  readonly vector: Vec3
}

const directorOf = ({ unknowns, direction }: Action, at: Values): Vec3 => add(direction, vec3(at, unknowns[0]))

function addTo(forces: Float64Array, { unknowns }: Action, force: Vec3): void {
  force.forEach((value, c) => (forces[unknowns[c]] += value))
}

const unknownsOf = (actions: readonly Action[]): Int32Array =>
  Int32Array.from(actions.flatMap(({ unknowns }) => [...unknowns]))

/** Σ_r term(r), for r from `from` to `to`. */
function sum(from: number, to: number, term: (r: number) => Vec3): Vec3 {
  let total: Vec3 = [0, 0, 0]
  for (let r = from; r <= to; r++) total = add(total, term(r))
  return total
}

/** Moments about fixed axes. A director turns by d × δd, so a moment M is the force M × d on it. */
export class DirectorMoments implements Term {
  readonly symmetric = false
  readonly width = 3
  readonly unknowns: Int32Array

  /** `factor` is the place of their load factor among the values. */
  constructor(
    private readonly moments: readonly Action[],
    private readonly factor: number,
  ) {
    this.unknowns = unknownsOf(moments)
  }

  addForces(at: Values, forces: Float64Array): void {
    for (const moment of this.moments)
      addTo(forces, moment, times(cross(directorOf(moment, at), moment.vector), at[this.factor]))
  }

  eachTangent(at: Values, take: MatrixSink): void {
    this.moments.forEach(({ vector }, element) => {
      take(element, Float64Array.from([0, 1, 2].flatMap((row) => times(cross(vector, unitAxis(row)), at[this.factor]))))
    })
  }

  expand(): TermSeries {
    const factors: number[] = []
    const changes = this.moments.map((): Vec3[] => [])
    return (term, forces) => {
      const k = factors.push(term[this.factor]) - 1
      this.moments.forEach((moment, i) => {
        changes[i].push(vec3(term, moment.unknowns[0]))
        addTo(
          forces,
          moment,
          cross(
            sum(0, k, (r) => times(changes[i][k - r], factors[r])),
            moment.vector,
          ),
        )
      })
    }
  }
}

/**
 * Prescribed rotations of any size. A stiff spring keeps each director normal to a vector t that turns with λ:
 *
 *     force = stiffness (d·t) t,    t = s cos(λ angle) + (axis × s) sin(λ angle),    s ∥ axis × D
 */
export class DrivenDirectors implements Term {
  readonly symmetric = true
  readonly width = 3
  readonly unknowns: Int32Array

  constructor(
    private readonly drives: readonly (Action & { readonly stiffness: number })[],
    private readonly factor: number,
  ) {
    this.unknowns = unknownsOf(drives)
  }

  addForces(at: Values, forces: Float64Array): void {
    for (const drive of this.drives) {
      const t = this.guide(drive, at)
      addTo(forces, drive, times(t, drive.stiffness * dot3(directorOf(drive, at), t)))
    }
  }

  addLoadRate(at: Values, rate: Values, forces: Float64Array): void {
    for (const drive of this.drives) {
      const [d, t] = [directorOf(drive, at), this.guide(drive, at)]
      const turning = times(cross(drive.vector, t), drive.stiffness * rate[this.factor])
      addTo(forces, drive, add(times(t, dot3(d, turning)), times(turning, dot3(d, t))))
    }
  }

  eachTangent(at: Values, take: MatrixSink): void {
    this.drives.forEach((drive, element) => {
      const t = this.guide(drive, at)
      take(element, Float64Array.from(t.flatMap((value) => times(t, drive.stiffness * value))))
    })
  }

  /** From t′ = λ′ (rotation × t). The terms of the next order are taken as zero, which leaves its nonlinear part. */
  expand(at: Values): TermSeries {
    const lambda = [at[this.factor]]
    const series = this.drives.map((drive) => ({ d: [directorOf(drive, at)], t: [this.guide(drive, at)] }))
    return (term, forces) => {
      const k = lambda.push(term[this.factor]) - 1
      this.drives.forEach((drive, i) => {
        const { d, t } = series[i]
        d.push(vec3(term, drive.unknowns[0]))
        for (const n of [k, k + 1])
          t[n] = cross(
            drive.vector,
            sum(1, k, (r) => times(t[n - r], (r * lambda[r]) / n)),
          )
        const gap = (n: number): number =>
          d.slice(0, n + 1).reduce((total, vector, r) => total + dot3(vector, t[n - r]), 0)
        addTo(
          forces,
          drive,
          sum(0, k + 1, (r) => times(t[k + 1 - r], drive.stiffness * gap(r))),
        )
      })
    }
  }

  private guide({ vector, direction }: Action, at: Values): Vec3 {
    const [s, angle] = [normalize(cross(vector, direction)), at[this.factor] * length3(vector)]
    return add(times(s, Math.cos(angle)), times(cross(normalize(vector), s), Math.sin(angle)))
  }
}
