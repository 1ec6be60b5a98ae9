import { gaussRule, lagrange } from '../../interpolation'
import { recipes, type Statement } from '../../tape/recipe'
import type { Slot, Slots } from '../../tape/tape'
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

/** What a kind of rod says about one sample: its curvature, its force, and the energy per length of that force. */
type Law = (
  cell: Cell,
  k: number,
  sample: { perLength: Slot; fibre: Slots; stretching: Slots },
) => { curvature: Slots; force: Slots; energy: Slot }

/**
 * The elastic energy, or else the work of the starting moments, which the constant loads' factor puts on. The readings
 * are the force and the moment at each sample. Multipliers, if any, follow the nodes' unknowns.
 */
function statement(law: Law, prestress: boolean): Statement {
  const tape = new Quaternions()
  const nodes = [0, 1, 2].map(() => ({ u: tape.unknown(3), pi: tape.unknown(4) }))
  const cell = { tape, u: nodes.map(({ u }) => u), pi: nodes.map(({ pi }) => pi) }
  const samples = [0, 1].map((k) => {
    const [[length, perLength], fibre, stretching, bending, start] = [2, 3, 9, 9, 3].map((count) =>
      tape.constant(count),
    )
    const { curvature, force, energy } = law(cell, k, { perLength, fibre, stretching })
    const [elastic, initial] = [tape.apply(bending, curvature), tape.times(tape.factors[1], start)]
    const density = prestress ? tape.dot(initial, curvature) : tape.total(energy, tape.dot(elastic, curvature, 0.5))
    return { force, moment: tape.mix([1, elastic], [1, initial]), energy: tape.dot([length], [density]) }
  })
  const forces = tape.gradient(tape.total(...samples.map(({ energy }) => energy)))
  return { tape, forces, readings: samples.flatMap(({ force, moment }) => [...force, ...moment]), symmetric: true }
}

const GAUSS = gaussRule(1, 2).map(({ xi }) => xi[0])

/** Cottanceau et al. (2017), quadratic, with two Gauss points so that it cannot lock: Γ = p*∘x′∘p − X′ and K = 2 p*∘p′. */
const cosseratLaw: Law = ({ tape, u, pi }, k, { perLength, fibre, stretching }) => {
  const { values, gradients } = lagrange(1, 2).evaluate([GAUSS[k]])
  const slope = (of: readonly Slots[]): Slots => tape.times(perLength, tape.blend(gradients[0], of))
  const here = tape.blend(values, pi)
  const strain = tape.fibreStrain(here, fibre, slope(u))
  const force = tape.apply(stretching, strain)
  return {
    curvature: tape.mix([2, tape.compose(tape.rotation(here), slope(pi), 'left').slice(1)]),
    force,
    energy: tape.dot(force, strain, 0.5),
  }
}

/** The chord law of Lazarus, Miller and Reis (2013): a hinge of angle φ measures 2 sin(φ/2), from 2 vec(a*∘b). */
function hinge(tape: Quaternions, before: Slots, after: Slots): Slots {
  return tape.mix([2, tape.compose(tape.rotation(before), tape.mix([1, after], [-1, before]), 'left').slice(1)])
}

/**
 * A cell is one rigid edge with the middle node's rotation, hinged to each end's. Multipliers keep its halves rigid.
 * The stretching energy is then zero and changes no result, but gives the tangent a diagonal to be scaled by.
 */
const segmentLaw: Law = ({ tape, u, pi }, k, { perLength, fibre, stretching }) => {
  const force = tape.unknown(3)
  const strain = tape.fibreStrain(pi[1], fibre, tape.times(perLength, tape.mix([1, u[k + 1]], [-1, u[k]])))
  return {
    curvature: tape.times(perLength, hinge(tape, pi[k], pi[k + 1])),
    force,
    energy: tape.dot(tape.mix([1, force], [0.5, tape.apply(stretching, strain)]), strain),
  }
}

/** Where the two samples lie in a cell, where their moments act, and by how many degrees it may turn between nodes. */
export const ROD_KINDS = {
  cosserat: { law: cosseratLaw, places: GAUSS, momentPlaces: GAUSS, largestTurn: 45 },
  segments: { law: segmentLaw, places: [-0.5, 0.5], momentPlaces: [-1, 1], largestTurn: 30 },
}

export type RodKind = keyof typeof ROD_KINDS

export const rodRecipe = recipes((kind: RodKind, prestress: boolean) => statement(ROD_KINDS[kind].law, prestress))
