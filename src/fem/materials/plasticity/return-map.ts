import type { ModalFibres } from '../fibres'
import { risingRoot, type FlowRule } from './flow'
import type { Hardening } from './hardening'

/** A fibre that was left on the yield surface is there only to rounding. It counts as elastic, so that it can unload. */
const ON_SURFACE = 1 + 1e-9

/**
 * The backward Euler step of von Mises plasticity, with its consistent tangent (Simo and Hughes 1998, sections 3.3 and 3.4).
 * In modes with moduli c and weights p, it is one equation for the increment Δ of the equivalent plastic strain:
 *
 *     Σ p n² = 1,    n = t / (q + c p Δ),    Δε = Δ p n
 *
 * t is the trial stress less the back stress. q is the radius of the yield surface, plus how far its centre moves.
 */
export function returnMap(
  { moduli: c, weights: p }: ModalFibres,
  hardening: Hardening,
  isKinematic: boolean,
): FlowRule {
  const first = hardening.stress(0)
  const trial = new Float64Array(c.length)
  const softest = Math.min(...c.map((modulus, i) => modulus * p[i] || Infinity))
  let [before, shift, rate] = [0, 0, 0]

  // As 1 / √Σ − 1, the equation is linear for a bar and in space, and nearly so elsewhere.
  const gap = (step: number): number => {
    const q = hardening.stress(before + step) - shift
    const H = hardening.slope(before + step)
    let sum = 0
    let change = 0
    for (let i = 0; i < c.length; i++) {
      const d = q + c[i] * p[i] * step
      const share = p[i] * (trial[i] / d) ** 2
      sum += share
      change += (share * (H + c[i] * p[i])) / d
    }
    const inverse = 1 / Math.sqrt(sum)
    rate = (change * inverse) / sum
    return inverse - 1
  }
  const slope = (): number => rate

  return (strain, flow) => {
    const { plastic, backStress, softening, normal } = flow
    let squared = 0
    for (let i = 0; i < c.length; i++) {
      trial[i] = c[i] * (strain[i] - plastic[i]) - backStress[i]
      squared += p[i] * trial[i] ** 2
    }
    before = flow.equivalent
    const reached = hardening.stress(before)
    shift = isKinematic ? reached - first : 0
    if (!(squared > (ON_SURFACE * (reached - shift)) ** 2)) return false

    const step = risingRoot(gap, slope, 0, 0, Math.sqrt(squared) / softest)
    const q = hardening.stress(before + step) - shift
    const H = hardening.slope(before + step)
    let resistance = 0
    for (let i = 0; i < c.length; i++) {
      const d = q + c[i] * p[i] * step
      const n = trial[i] / d
      plastic[i] += step * p[i] * n
      if (isKinematic && p[i] > 0) backStress[i] += (q - first) * n
      softening[i] = c[i] * (1 - q / d)
      normal[i] = (c[i] * p[i] * n) / d
      resistance += (p[i] * n * n * (H + c[i] * p[i])) / d
    }
    flow.equivalent += step
    flow.coupling = (q - step * H) / resistance
    return true
  }
}
