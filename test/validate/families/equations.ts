import { node } from '../sketch'
import type { Family } from '../specimen'

/**
 * A snapping spring u1 in series with a linear one, which snaps back if that is soft. A sideways unknown u2 buckles
 * while u1 passes through the middle of its snap, or stays stable. The equations may differ widely in size.
 */
export const equations: Family = {
  name: 'equations',
  traits: [],
  generate(draw) {
    const snap = draw.pick(['u1*(1 - u1)*(2 - u1)', 'sin(3*u1) + u1/2', '4*u1*exp(-2*u1) + u1^3/8'])
    const [spring, sideways] = [draw.magnitude(5, 0.3), draw.real(1.5, 0.3)]
    const rows = [
      `${spring}*(u0 - u1) - lambda`,
      `${snap} - ${spring}*(u0 - u1) - (1 - u1)*u2^2`,
      `(${sideways} - u1*(2 - u1))*u2 + u2^3`,
    ].map((row) => `${draw.pick([1, 1, 1e3, 1e-5])}*(${row})`)
    return {
      nodes: { model: node('model.equations', { unknowns: 'u0, u1, u2', equations: rows.join(', ') }) },
      size: 1,
      points: [],
      goal: { until: 'u1', target: draw.real(2.1, 2.6) },
    }
  },
}
