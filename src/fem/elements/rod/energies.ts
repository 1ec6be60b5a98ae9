import { recipes, type Statement } from '../../../autodiff/recipe'
import type { Slot, Slots } from '../../../autodiff/tape'
import type { LawStresses, MaterialStatement } from '../../assembly/material-recipe'
import { Quaternions } from '../../frames/quaternions'
import { gaussRule, lagrange } from '../../interpolation/interpolation'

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
  /** If it cannot stretch: a stiffness against stretching all the same. It gives the tangent a diagonal to scale by. */
  readonly augmentation: number
  /** The force and the moment in the starting shape, if that is not the natural one. */
  readonly prestress: readonly number[]
}

export const constantsOf = ({ length, fibre, augmentation, prestress }: Sample): number[] => [
  length,
  1 / length,
  augmentation,
  ...fibre,
  ...prestress,
]

interface Cell {
  readonly tape: Quaternions
  readonly u: readonly Slots[]
  readonly pi: readonly Slots[]
}

/** What a kind of rod says about one sample. A rod that cannot stretch has a multiplier, which is part of its force. */
type Kinematics = (
  cell: Cell,
  k: number,
  sample: { perLength: Slot; fibre: Slots },
) => { strain: Slots; curvature: Slots; multiplier?: Slots }

/**
 * The virtual work of the section's forces, or else of the prestress, which the constant loads' factor puts on. The
 * readings are the strains at each sample, and then the forces and moments there that do not come from the material.
 * Multipliers, if any, follow the nodes' unknowns.
 */
function statement(kinematics: Kinematics, stressesOf?: LawStresses): Statement {
  const tape = new Quaternions()
  const nodes = [0, 1, 2].map(() => ({ u: tape.unknown(3), pi: tape.unknown(4) }))
  const cell = { tape, u: nodes.map(({ u }) => u), pi: nodes.map(({ pi }) => pi) }
  const samples = [0, 1].map((k) => {
    const [[length, perLength, augmentation], fibre, start] = [3, 3, 6].map((count) => tape.constant(count))
    const { strain, curvature, multiplier = [] } = kinematics(cell, k, { perLength, fibre })
    const force = multiplier.map((mu, c) => tape.total(mu, tape.product(augmentation, strain[c])))
    const reaction = start.map((_, c) => force.at(c) ?? tape.zero)
    const gaps = tape.times(length, strain.slice(0, multiplier.length))
    return {
      length,
      strains: [...strain, ...curvature],
      multiplier,
      gaps,
      reaction,
      prestress: tape.times(tape.factors[1], start),
    }
  })
  const strains = samples.map((sample) => sample.strains)
  if (!stressesOf) {
    const stresses = samples.flatMap(({ length, prestress }) => tape.times(length, prestress))
    return { tape, forces: tape.work(strains.flat(), stresses), stresses, symmetric: true }
  }
  const stresses = stressesOf(tape, strains).flatMap((stress, k) =>
    tape.mix([1, stress], [1, tape.times(samples[k].length, samples[k].reaction)]),
  )
  const forces = tape.work(
    [...strains.flat(), ...samples.flatMap(({ multiplier }) => multiplier)],
    [...stresses, ...samples.flatMap(({ gaps }) => gaps)],
  )
  const added = samples.flatMap(({ reaction, prestress }) => tape.mix([1, reaction], [1, prestress]))
  return { tape, forces, stresses, readings: [...strains.flat(), ...added], symmetric: true }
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
const cosserat: Kinematics = ({ tape, u, pi }, k, { perLength, fibre }) => {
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
 */
const segments: Kinematics = ({ tape, u, pi }, k, { perLength, fibre }) => ({
  multiplier: tape.unknown(3),
  strain: tape.fibreStrain(pi[1], fibre, tape.times(perLength, tape.mix([1, u[k + 1]], [-1, u[k]]))),
  curvature: tape.times(perLength, hinge(tape, pi[k], pi[k + 1])),
})

/** Whether a cell cannot stretch, where its two samples lie, where their moments act, and by how many degrees it may turn between nodes. */
export const ROD_KINDS = {
  cosserat: { kinematics: cosserat, isRigid: false, places: GAUSS, momentPlaces: GAUSS, largestTurn: 45 },
  segments: { kinematics: segments, isRigid: true, places: [-0.5, 0.5], momentPlaces: [-1, 1], largestTurn: 30 },
}

export type RodKind = keyof typeof ROD_KINDS

export const ROD_STATEMENTS: Readonly<Record<RodKind, MaterialStatement>> = {
  cosserat: (stressesOf) => statement(cosserat, stressesOf),
  segments: (stressesOf) => statement(segments, stressesOf),
}

export const prestressRecipe = recipes((kind: RodKind) => statement(ROD_KINDS[kind].kinematics))
