import { gaussRule, lagrange } from '../../interpolation'
import { Algebra, type Slots } from './algebra'
import type { Slot } from './tape'
import type { Recipe } from './taped-term'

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

export interface RodRecipe extends Recipe {
  /** Where the two samples lie in the cell, and where their moments act. */
  readonly places: readonly number[]
  readonly momentPlaces: readonly number[]
  /** The multipliers that follow the nodes' unknowns. */
  readonly multipliers: number
  readonly resultants: readonly { readonly force: Slots; readonly moment: Slots }[]
}

interface Cell {
  readonly tape: Algebra
  readonly u: readonly Slots[]
  readonly pi: readonly Slots[]
}

/** What a kind of rod says about one sample: its curvature, its force, and the energy per length of that force. */
type Law = (
  cell: Cell,
  k: number,
  sample: { perLength: Slot; fibre: Slots; stretching: Slots },
) => { curvature: Slots; force: Slots; energy: Slot }

/** The elastic energy, or else the work of the starting moments, which the constant loads' factor puts on. */
function recipe(law: Law, places: readonly number[], momentPlaces: readonly number[], prestress: boolean): RodRecipe {
  const tape = new Algebra()
  const nodes = [0, 1, 2].map(() => ({ u: tape.unknown(3), pi: tape.unknown(4) }))
  const cell = { tape, u: nodes.map(({ u }) => u), pi: nodes.map(({ pi }) => pi) }
  const samples = places.map((_, k) => {
    const [[length, perLength], fibre, stretching, bending, start] = [2, 3, 9, 9, 3].map((count) =>
      tape.constant(count),
    )
    const { curvature, force, energy } = law(cell, k, { perLength, fibre, stretching })
    const [elastic, initial] = [tape.apply(bending, curvature), tape.times(tape.factors[1], start)]
    const density = prestress ? tape.dot(initial, curvature) : tape.total(energy, tape.dot(elastic, curvature, 0.5))
    return { force, moment: tape.mix([1, elastic], [1, initial]), energy: tape.dot([length], [density]) }
  })
  const forces = tape.gradient(tape.total(...samples.map(({ energy }) => energy)))
  return {
    tape,
    forces,
    symmetric: true,
    places,
    momentPlaces,
    multipliers: tape.unknowns.length - 21,
    resultants: samples,
  }
}

const GAUSS = gaussRule(1, 2).map(({ xi }) => xi[0])

/** Cottanceau et al. (2017), quadratic, with two Gauss points so that it cannot lock: Γ = p*∘x′∘p − X′ and K = 2 p*∘p′. */
const cosseratLaw: Law = ({ tape, u, pi }, k, { perLength, fibre, stretching }) => {
  const { values, gradients } = lagrange(1, 2).evaluate([GAUSS[k]])
  const blend = (weights: readonly number[], of: readonly Slots[]): Slots =>
    tape.mix(...weights.map((weight, i) => [weight, of[i]] as const))
  const slope = (of: readonly Slots[]): Slots => tape.times(perLength, blend(gradients[0], of))
  const here = blend(values, pi)
  const strain = tape.fibreStrain(here, fibre, slope(u))
  const force = tape.apply(stretching, strain)
  return {
    curvature: tape.mix([2, tape.compose(tape.rotation(here), slope(pi), 'left').slice(1)]),
    force,
    energy: tape.dot(force, strain, 0.5),
  }
}

/** The chord law of Lazarus, Miller and Reis (2013): a hinge of angle φ measures 2 sin(φ/2), from 2 vec(a*∘b). */
function hinge(tape: Algebra, before: Slots, after: Slots): Slots {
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

export const rodRecipe = (kind: 'cosserat' | 'segments', prestress: boolean): RodRecipe =>
  kind === 'cosserat'
    ? recipe(cosseratLaw, GAUSS, GAUSS, prestress)
    : recipe(segmentLaw, [-0.5, 0.5], [-1, 1], prestress)
