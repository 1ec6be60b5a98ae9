import { length3, normalize, vec3 } from '../../../mesh/vec3'
import type { Loading } from '../../loading'
import type { Joints } from '../../part'
import type { Term } from '../../term'
import type { Unknowns } from '../../unknowns'
import { Algebra } from './algebra'
import { TapedTerm, type Instance, type Recipe } from './taped-term'

/** A driven rotation acts through a spring this much stiffer than a cell is in bending. */
const DRIVE = 1e5

/** μ (p·p − 1). Imposed at the nodes, it has as many multipliers as it has conditions. */
function normRecipe(): Recipe {
  const tape = new Algebra()
  const [pi, multiplier] = [tape.unknown(4), tape.unknown(1)]
  const excess = tape.sum([
    [2, tape.one, pi[0]],
    [1, tape.one, tape.dot(pi, pi)],
  ])
  return { tape, forces: tape.gradient(tape.dot(multiplier, [excess])), symmetric: true }
}

/** The spring resists those components of p ∘ r* that are held, where r turns by λ times the angle. */
function driveRecipe(): Recipe {
  const tape = new Algebra()
  const p = tape.rotation(tape.unknown(4))
  const [angle, axis, springs] = [1, 3, 3].map((count) => tape.constant(count))
  const [cosine, sine] = tape.cosineAndSine(tape.dot(angle, [tape.factors[0]], 0.5))
  const miss = tape.compose(p, [cosine, ...tape.times(sine, axis)], 'right').slice(1)
  const energy = tape.dot(
    miss.map((slot, c) => tape.dot([slot], [springs[c]])),
    miss,
    2,
  )
  return { tape, forces: tape.gradient(energy), symmetric: true }
}

/** A moment about a fixed axis does the work of 2 m∘p on p. One that turns does that of 2 p∘m, and its force is p∘F∘p*. */
function loadRecipe(follower: boolean): Recipe {
  const tape = new Algebra()
  const [, pi] = [tape.unknown(3), tape.unknown(4)]
  const [force, moment, shares] = [3, 3, 2].map((count) => tape.constant(count))
  const [p, factor] = [tape.rotation(pi), tape.dot(shares, tape.factors, -1)]
  const turned = tape.compose(tape.compose(p, force), p, 'right').slice(1)
  const couple = tape.mix([2, follower ? tape.compose(p, moment) : tape.compose(moment, p)])
  return { tape, forces: tape.times(factor, [...turned, ...couple]), symmetric: false }
}

const BY_MODEL = new WeakMap<Unknowns, RodJoints>()

/** The rotations at the nodes of all rods of one model. The vector part of π takes the places of rx, ry and rz. */
export class RodJoints implements Joints {
  /** Loads that the rods bring themselves. */
  readonly loads: Term[] = []
  private readonly nodes = new Map<number, { unknowns: number[]; multiplier: number; stiffness: number }>()

  private constructor(private readonly unknowns: Unknowns) {}

  static of(unknowns: Unknowns): RodJoints {
    const joints = BY_MODEL.get(unknowns) ?? new RodJoints(unknowns)
    BY_MODEL.set(unknowns, joints)
    return joints
  }

  /** The node's u and π. `rigidity` is EI, and `length` that of a cell. */
  claim(node: number, rigidity: number, length: number): readonly number[] {
    const known = this.nodes.get(node)
    if (known) return known.unknowns
    const [x, y, z, ...vector] = this.unknowns.claim([node], [0, 1, 2, 3, 4, 5])
    const unknowns = [x, y, z, ...this.unknowns.claimAnother(node, [3]), ...vector]
    this.nodes.set(node, {
      unknowns,
      multiplier: this.unknowns.claimConstraint(node, rigidity / length ** 2),
      stiffness: rigidity / length,
    })
    return unknowns
  }

  /** A force and a moment that turn with the section. */
  follower(nodes: readonly number[], load: readonly number[], scaled: boolean): Term {
    const instances = nodes.map((node): Instance => {
      const unknowns = this.nodes.get(node)?.unknowns
      if (!unknowns)
        throw new Error('Only a load on a rod can follow its section. Select nodes of a rod, or turn follower off.')
      return { unknowns, constants: [...load, Number(scaled), Number(!scaled)] }
    })
    return new TapedTerm(loadRecipe(true), instances)
  }

  settle(loading: Loading): Term[] {
    const [moments, drives]: Instance[][] = [[], []]
    for (const { unknowns, stiffness } of this.nodes.values()) {
      const vector = unknowns.slice(4)
      ;[loading.scaled, loading.constant].forEach((forces, slot) => {
        const moment = vector.map((unknown) => forces[unknown])
        if (moment.some((value) => value !== 0))
          moments.push({ unknowns, constants: [0, 0, 0, ...moment, 1 - slot, slot] })
        for (const unknown of vector) forces[unknown] = 0
      })
      const held = vector.map((unknown) => loading.holds.get(unknown))
      const turn = vec3(held.map((hold) => hold?.value ?? 0))
      if (length3(turn) === 0) continue
      for (const unknown of vector) loading.holds.delete(unknown)
      drives.push({
        unknowns: unknowns.slice(3),
        constants: [length3(turn), ...normalize(turn), ...held.map((hold) => (hold ? DRIVE * stiffness : 0))],
      })
    }
    const loads = [new TapedTerm(loadRecipe(false), moments), new TapedTerm(driveRecipe(), drives), ...this.loads]
    loading.followers.push(...loads.filter(({ unknowns }) => unknowns.length > 0))
    const norms = [...this.nodes.values()].map(({ unknowns, multiplier }) => ({
      unknowns: [...unknowns.slice(3), multiplier],
      constants: [],
    }))
    return [new TapedTerm(normRecipe(), norms)]
  }
}
