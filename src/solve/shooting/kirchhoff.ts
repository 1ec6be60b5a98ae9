/*
 * The boundary value problem of Fonseca and de Aguiar, for a round rod of unit length that neither stretches nor shears.
 * The paper uses Euler angles. With the tangent d and the moment m, the same equations have no singular direction:
 *
 *     x′ = d,    d′ = m × d / EI,    m = m₀ − x × F e_z
 */

export interface KirchhoffRod {
  /** F, and the two moments that are constant along the rod: m·e_z and m·d. */
  readonly tension: number
  readonly axialMoment: number
  readonly torque: number
  /** EI at s from 0 to 1. */
  stiffness(s: number): number
}

/** The rod starts at the origin, tilted from z towards x, with this moment about y. */
export type Start = readonly [tilt: number, moment: number]

/** The distance of the far end from the z axis, and its height. */
export type End = readonly [r: number, z: number]

export interface Shot {
  readonly start: Start
  readonly end: End
  /** The change of the end per unit of tilt, and of moment. */
  readonly slopes: readonly End[]
  /** Of bending. */
  readonly energy: number
}

/** Is told of each step: x, y and z, and the size of the bending moment. */
export type Visit = (x: number, y: number, z: number, bending: number) => void

export function startingMoment({ axialMoment, torque }: KirchhoffRod, [tilt, moment]: Start): number[] {
  return [(torque - axialMoment * Math.cos(tilt)) / Math.sin(tilt), moment, axialMoment]
}

/** The state is x and d, then their derivatives by the tilt and by the moment, and then the energy. */
const SIZE = 19

/** Integrates from a start by the classical Runge–Kutta method. */
export function shoot(rod: KirchhoffRod, start: Start, steps: number, visit?: Visit): Shot {
  const { tension, axialMoment, torque } = rod
  const [sine, cosine] = [Math.sin(start[0]), Math.cos(start[0])]
  const moments = [...startingMoment(rod, start), (axialMoment - torque * cosine) / sine ** 2, 0, 0, 0, 1, 0]
  const [y, stage, rate, sum] = [0, 1, 2, 3].map(() => new Float64Array(SIZE))
  y.set([sine, 0, cosine], 3)
  y.set([cosine, 0, -sine], 9)

  const differentiate = (at: Float64Array, compliance: number): void => {
    const mx = moments[0] - tension * at[1]
    const my = moments[1] + tension * at[0]
    for (let k = 0; k < 18; k += 6) {
      for (let c = 0; c < 3; c++) rate[k + c] = at[k + 3 + c]
      // The derivatives have δm × d as well as m × δd.
      const dx = k && moments[k / 2] - tension * at[k + 1]
      const dy = k && moments[k / 2 + 1] + tension * at[k]
      rate[k + 3] = compliance * (my * at[k + 5] - axialMoment * at[k + 4] + dy * at[5])
      rate[k + 4] = compliance * (axialMoment * at[k + 3] - mx * at[k + 5] - dx * at[5])
      rate[k + 5] = compliance * (mx * at[k + 4] - my * at[k + 3] + dx * at[4] - dy * at[3])
    }
    rate[18] = (rate[3] ** 2 + rate[4] ** 2 + rate[5] ** 2) / (2 * compliance)
  }

  for (let step = 0; ; step++) {
    const stiffness = rod.stiffness(step / steps)
    differentiate(y, 1 / stiffness)
    visit?.(y[0], y[1], y[2], Math.sqrt(2 * stiffness * rate[18]))
    if (step === steps) break
    sum.set(rate)
    for (let k = 1; k < 4; k++) {
      const share = k < 3 ? 0.5 : 1
      for (let i = 0; i < SIZE; i++) stage[i] = y[i] + (share / steps) * rate[i]
      differentiate(stage, 1 / rod.stiffness((step + share) / steps))
      for (let i = 0; i < SIZE; i++) sum[i] += rate[i] / share
    }
    for (let i = 0; i < SIZE; i++) y[i] += sum[i] / (6 * steps)
  }
  const r = Math.hypot(y[0], y[1])
  const slopes = [6, 12].map((k): End => [(y[0] * y[k] + y[1] * y[k + 1]) / r, y[k + 2]])
  return { start, end: [r, y[2]], slopes, energy: y[18] }
}
