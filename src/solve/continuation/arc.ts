import { addCombination, difference } from '../../linalg/vector'
import { lambdaOf } from '../load-factor'
import type { Constraint, Measure, State } from '../problem'
import { evenGrid, rootsOn } from './roots'
import { padeSlopes, padeWeights } from './series/pade'

/** A formula for a piece of the path: Z(t) = start + Σ w_k(t) vectors_k. */
export interface Arc {
  readonly start: State
  readonly vectors: readonly State[]
  weights(t: number): number[]
  slopes(t: number): number[]
}

/** The part of an arc between two values of t. */
export interface Span {
  readonly arc: Arc
  readonly from: number
  readonly to: number
}

export interface Goal {
  /** For messages: "λ", or a probe's name. */
  readonly name: string
  readonly measure: Measure
  readonly target: number
}

export const stateAt = (arc: Arc, t: number): State => addCombination(arc.start.slice(), arc.weights(t), arc.vectors)

/** It is written over `spare`, if that is given. */
export const slopeAt = (arc: Arc, t: number, spare?: State): State =>
  addCombination(spare?.fill(0) ?? new Float64Array(arc.start.length), arc.slopes(t), arc.vectors)

export const lambdaAlong = (arc: Arc, t: number): number =>
  lambdaOf(arc.start) + weighted(arc.weights(t), arc.vectors.map(lambdaOf))

/** A series, or its Padé form if a denominator is given. */
export function rationalArc(start: State, terms: readonly State[], denominator: readonly number[] = [1]): Arc {
  return {
    start,
    vectors: terms,
    weights: (t) => padeWeights(denominator, terms.length, t),
    slopes: (t) => padeSlopes(denominator, terms.length, t),
  }
}

/** The cubic from `start` at t = 0 to `end` at t = 1, with the given slopes. */
export function hermiteArc(start: State, startSlope: State, end: State, endSlope: State): Arc {
  return {
    start,
    vectors: [difference(end, start), startSlope, endSlope],
    weights: (t) => [t * t * (3 - 2 * t), t * (1 - t) ** 2, t * t * (t - 1)],
    slopes: (t) => [6 * t * (1 - t), (1 - t) * (1 - 3 * t), t * (3 * t - 2)],
  }
}

const gridOf = ({ arc, from, to }: Span): number[] => evenGrid(from, to, 4 * Math.min(arc.vectors.length, 20))

const weighted = (weights: readonly number[], values: readonly number[]): number =>
  weights.reduce((sum, weight, k) => sum + weight * values[k], 0)

/** Where a linear measure has a maximum or a minimum. */
export const turningPoints = (span: Span, rate: Constraint): number[] => stationary(span, span.arc.vectors.map(rate))

const stationary = (span: Span, rates: readonly number[]): number[] => [
  ...rootsOn((t) => weighted(span.arc.slopes(t), rates), gridOf(span)),
]

/** The first t at which the measure meets its target. */
export function firstCrossing(span: Span, { measure, target }: Goal): number | undefined {
  const { arc } = span
  if (!measure.rate) return first(rootsOn((t) => measure.value(stateAt(arc, t)) - target, gridOf(span)))
  const rates = arc.vectors.map(measure.rate)
  const gap = measure.value(arc.start) - target
  // Between turning points the measure is monotonic, so a target that is crossed twice cannot hide.
  const grid = [span.from, ...stationary(span, rates), span.to]
  return first(rootsOn((t) => gap + weighted(arc.weights(t), rates), grid))
}

function first(roots: Iterable<number>): number | undefined {
  const [root] = roots
  return root
}
