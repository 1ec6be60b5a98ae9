import { comeWithin, gapBetween } from '../../../mesh/segments'
import { dot3, subtract, unitAxis } from '../../../mesh/vec3'
import type { Values } from '../../assembly/term'
import type { Barrier, Coupling } from '../interaction'
import { describe, endsOf, sharesOf, type Pair } from './bodies'
import type { Candidates } from './candidates'
import { overlapOf, relative, type Sample } from './overlap'

export interface Overlap {
  readonly pair: Pair
  readonly samples: readonly Sample[]
}

/**
 * How far bodies may sink into each other, as shares of the smaller radius: as they are drawn, without a warning, and at
 * all. Beyond the last, the force would fall again.
 */
const [DRAWN, SOFT, DEEPEST] = [1e-4, 0.25, 0.5]

/** The distance of the cores once they have sunk in by that share. */
const gapAt = ([a, b]: Pair, share: number): number =>
  a.radius + b.radius - share * Math.min(a.radius, b.radius || Infinity)

function unknownsOf(pair: Pair): number[] {
  const unknowns: number[] = []
  for (const { nodes } of pair) for (const { motion } of nodes) unknowns.push(...motion)
  return unknowns
}

/** The weight of each node in the offset of a sample. */
const weightsOf = ([a, b]: Pair, { s, t }: Sample): number[] => [...sharesOf(a, s), ...sharesOf(b, t).map((w) => -w)]

/** The elastic forces between the pairs that touch. */
export class ContactBarrier implements Barrier {
  private latest?: { readonly values: Values; readonly overlaps: readonly Overlap[] }

  constructor(
    private readonly candidates: Candidates,
    private readonly modulusOf: (pair: Pair) => number,
  ) {}

  overlapsAt(at: Values): readonly Overlap[] {
    if (this.latest?.values.every((value, i) => value === at[i])) return this.latest.overlaps
    const overlaps = this.candidates(at, at)
      .map((pair) => ({ pair, samples: overlapOf(pair, at, this.modulusOf(pair)) }))
      .filter(({ samples }) => samples.length > 0)
    this.latest = { values: at.slice(), overlaps }
    return overlaps
  }

  energyAt(at: Values): number {
    return this.sum(at, ({ energy }) => energy)
  }

  /** The sum of the sizes of the forces. */
  pressAt(at: Values): number {
    return this.sum(at, ({ force, offset }, [a, b]) => (force * Math.hypot(...offset)) / (a.radius + b.radius))
  }

  addForces(at: Values, forces: Float64Array): void {
    for (const { pair, samples } of this.overlapsAt(at)) {
      const [unknowns, reach] = [unknownsOf(pair), pair[0].radius + pair[1].radius]
      for (const sample of samples)
        weightsOf(pair, sample).forEach((weight, i) => {
          for (let c = 0; c < 3; c++) forces[unknowns[3 * i + c]] -= (weight * sample.force * sample.offset[c]) / reach
        })
    }
  }

  stiffnessAt(at: Values): Coupling[] {
    const hessian = new Float64Array(9)
    return this.overlapsAt(at).map(({ pair, samples }) => {
      const [unknowns, reach] = [unknownsOf(pair), pair[0].radius + pair[1].radius]
      const [width, matrix] = [unknowns.length, new Float64Array(unknowns.length ** 2)]
      const across = [0, 1, 2].map(unitAxis).map((e) => pair[1].core?.across(e) ?? e)
      for (const sample of samples) {
        const [{ offset, force, stiffness }, weights] = [sample, weightsOf(pair, sample)]
        for (let c = 0; c < 3; c++)
          for (let d = 0; d < 3; d++)
            hessian[3 * c + d] = (stiffness * offset[c] * offset[d]) / reach ** 2 - (force * across[c][d]) / reach
        for (let i = 0; i < weights.length; i++)
          for (let j = 0; j < weights.length; j++)
            for (let c = 0, p = 3 * (i * width + j); c < 3; c++, p += width)
              for (let d = 0; d < 3; d++) matrix[p + d] += weights[i] * weights[j] * hessian[3 * c + d]
      }
      return { unknowns, matrix }
    })
  }

  obstruction(from: Values, to: Values): string | undefined {
    const pair = this.candidates(from, to).find((each) => {
      const [before, after] = [relative(each, from), relative(each, to)]
      return comeWithin([before[0], after[0]], [before[1], after[1]], gapAt(each, DEEPEST))
    })
    return pair && `${describe(pair)} would pass into each other`
  }

  requireClear(at: Values): void {
    for (const pair of this.candidates(at, at)) {
      const [{ core }, gap] = [pair[1], gapBetween(...relative(pair, at))]
      const { normal, point = [0, 0, 0] } = core ?? {}
      if (normal && endsOf(pair[0], at).some((end) => dot3(subtract(end, point), normal) < 0))
        throw new Error(
          `"${pair[0].source}" starts behind the plane. Move the plane, or turn its direction towards the rod.`,
        )
      if (gap >= gapAt(pair, DRAWN)) continue
      const depth = Number((gapAt(pair, 0) - gap).toPrecision(3))
      throw new Error(
        `${describe(pair)} start inside each other, by ${depth}. Move them apart by that much, or make them thinner.`,
      )
    }
  }

  warningAt(at: Values): string | undefined {
    const isSoft = this.overlapsAt(at).some(({ pair }) => gapBetween(...relative(pair, at)) < gapAt(pair, SOFT))
    return isSoft
      ? 'Bodies sink into each other by over a quarter of a radius. Raise the stiffness of this contact.'
      : undefined
  }

  private sum(at: Values, of: (sample: Sample, pair: Pair) => number): number {
    return this.overlapsAt(at).reduce(
      (total, { pair, samples }) => samples.reduce((sum, each) => sum + of(each, pair), total),
      0,
    )
  }
}
