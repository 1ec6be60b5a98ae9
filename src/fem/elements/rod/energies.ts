import { recipes, type Statement } from '../../../autodiff/recipe'
import type { Slot, Slots } from '../../../autodiff/tape'
import { gaussRule, lagrange } from '../../interpolation/interpolation'
import { Quaternions } from './quaternions'

/*
 * A rod's cell has three nodes, each with a displacement u and a rotation p = 1 + π away from the starting shape.
 * Since p is relative, rods that share a node are rigidly joined, a ring needs no change of sign, and the starting
 * frames enter only through the stiffnesses. Strains, forces and moments are in global axes, turned back by p.
 *
 * A cell is sampled at two places. The constants of each are those of `Sample`, in this order.
 */
export interface Sample {
  /** The length that it stands for. */
  readonly length: number
  /** The tangent, or for segments the half-edge, per unit length. */
  readonly fibre: readonly number[]
  /** 3 × 3, row by row. */
  readonly stretching: readonly number[]
  readonly bending: readonly number[]
  /** The moment in the starting shape, if that is not the natural one. */
  readonly moment: readonly number[]
}

export const constantsOf = ({ length, fibre, stretching, bending, moment }: Sample): number[] => [
  length,
  1 / length,
  ...fibre,
  ...stretching,
  ...bending,
  ...moment,
]

interface Cell {
  readonly tape: Quaternions
  readonly u: readonly Slots[]
  readonly pi: readonly Slots[]
}

/** What a kind of rod says about one sample. A rod that cannot stretch has a multiplier, which is part of its force. */
type Law = (
  cell: Cell,
  k: number,
  sample: { perLength: Slot; fibre: Slots },
) => { strain: Slots; curvature: Slots; multiplier?: Slots }

/**
 * The virtual work of the elastic forces, or else of the starting moments, which the constant loads' factor puts on.
 * The readings are the force and the moment at each sample. Multipliers, if any, follow the nodes' unknowns.
 */
function statement(law: Law, prestress: boolean): Statement {
  const tape = new Quaternions()
  const nodes = [0, 1, 2].map(() => ({ u: tape.unknown(3), pi: tape.unknown(4) }))
  const cell = { tape, u: nodes.map(({ u }) => u), pi: nodes.map(({ pi }) => pi) }
  const [strains, stresses, multipliers, gaps, readings]: Slot[][] = [[], [], [], [], []]
  for (const k of [0, 1]) {
    const [[length, perLength], fibre, stretching, bending, start] = [2, 3, 9, 9, 3].map((count) =>
      tape.constant(count),
    )
    const { strain, curvature, multiplier } = law(cell, k, { perLength, fibre })
    const [stretch, elastic] = [tape.apply(stretching, strain), tape.apply(bending, curvature)]
    const force = multiplier ? tape.mix([1, stretch], [1, multiplier]) : stretch
    const initial = tape.times(tape.factors[1], start)
    readings.push(...force, ...tape.mix([1, elastic], [1, initial]))
    strains.push(...(prestress ? curvature : [...strain, ...curvature]))
    stresses.push(...tape.times(length, prestress ? initial : [...force, ...elastic]))
    if (prestress || !multiplier) continue
    multipliers.push(...multiplier)
    gaps.push(...tape.times(length, strain))
  }
  const forces = tape.work([...strains, ...multipliers], [...stresses, ...gaps])
  return { tape, forces, stresses, readings, symmetric: true }
}

const GAUSS = gaussRule(1, 2).map(({ xi }) => xi[0])

/**
 * Cottanceau et al. (2017), quadratic, with two Gauss points so that it cannot lock. Unlike the paper, it normalises the
 * interpolated quaternion:
 *
 *     Γ = p*∘x′∘p / |p|² − X′,    K = 2 vec(p*∘p′) / |p|²
 *
 * Between the nodes |p| is below 1. Without the division that reads as a shortening, and a pulled rod zigzags to gain it.
 */
const cosseratLaw: Law = ({ tape, u, pi }, k, { perLength, fibre }) => {
  const { values, gradients } = lagrange(1, 2).evaluate([GAUSS[k]])
  const slope = (of: readonly Slots[]): Slots => tape.times(perLength, tape.blend(gradients[0], of))
  const here = tape.blend(values, pi)
  const excess = tape.excess(here)
  const perSquare = tape.reciprocal(tape.total(tape.one, excess))
  const strain = tape.mix([1, tape.fibreStrain(here, fibre, slope(u))], [-1, tape.times(excess, fibre)])
  const curvature = tape.mix([2, tape.compose(tape.rotation(here), slope(pi), 'left').slice(1)])
  return { strain: tape.times(perSquare, strain), curvature: tape.times(perSquare, curvature) }
}

/** The chord law of Lazarus, Miller and Reis (2013): a hinge of angle φ measures 2 sin(φ/2), from 2 vec(a*∘b). */
function hinge(tape: Quaternions, before: Slots, after: Slots): Slots {
  return tape.mix([2, tape.compose(tape.rotation(before), tape.mix([1, after], [-1, before]), 'left').slice(1)])
}

/**
 * A cell is one rigid edge with the middle node's rotation, hinged to each end's. Multipliers keep its halves rigid.
 * The stretching energy is then zero and changes no result, but gives the tangent a diagonal to be scaled by.
 */
const segmentLaw: Law = ({ tape, u, pi }, k, { perLength, fibre }) => ({
  multiplier: tape.unknown(3),
  strain: tape.fibreStrain(pi[1], fibre, tape.times(perLength, tape.mix([1, u[k + 1]], [-1, u[k]]))),
  curvature: tape.times(perLength, hinge(tape, pi[k], pi[k + 1])),
})

/** Where the two samples lie in a cell, where their moments act, and by how many degrees it may turn between nodes. */
export const ROD_KINDS = {
  cosserat: { law: cosseratLaw, places: GAUSS, momentPlaces: GAUSS, largestTurn: 45 },
  segments: { law: segmentLaw, places: [-0.5, 0.5], momentPlaces: [-1, 1], largestTurn: 30 },
}

export type RodKind = keyof typeof ROD_KINDS

export const rodRecipe = recipes((kind: RodKind, prestress: boolean) => statement(ROD_KINDS[kind].law, prestress))
