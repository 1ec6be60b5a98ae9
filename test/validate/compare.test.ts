import { describe, expect, it } from 'vitest'
import { requireSamePath } from './compare'

/** The parabola λ = u (2 − u), drawn with `count` chords. */
function parabola(count, { end = 1.5, bulge = 0, events = [{ kind: 'limit', lambda: 1 }], unstable = 1 } = {}) {
  const u = Array.from({ length: count + 1 }, (_, k) => (end * k) / count)
  const lambda = u.map((x) => x * (2 - x) + bulge * x * (end - x))
  return {
    path: { lambda, probes: { u }, unstable: u.map((x) => (x > 1 ? unstable : 0)) },
    events: events.map((event) => ({ ...event, probes: { u: 1 } })),
  }
}

describe('the comparison of two paths', () => {
  const compare = (other) => () => requireSamePath(parabola(40), other, 'both', 1)

  it('accepts other points of one curve', () => expect(compare(parabola(7))).not.toThrow())

  it.each([
    ['the ends differ', { end: 1.501 }],
    ['the ends differ', { end: NaN }],
    ['the paths differ', { bulge: 0.2 }],
    ['the limit points differ', { events: [] }],
    ['the limit points differ', { events: [{ kind: 'limit', lambda: 1.01 }] }],
    ['the limit points differ', { events: [{ kind: 'bifurcation', lambda: 1 }] }],
    ['the counts of unstable modes differ', { unstable: 2 }],
  ])('finds that %s with %j', (symptom, change) => expect(compare(parabola(7, change))).toThrow(symptom))
})
