import { recipes } from '../../../autodiff/recipe'
import { length3, times, vec3 } from '../../../mesh/vec3'
import { TapedTerm, type Instance } from '../../assembly/taped-term'
import type { Term } from '../../assembly/term'
import type { DofHandler } from '../../dofs/dof-handler'
import type { Loading } from '../../model/loading'
import type { Joints } from '../part'
import { isStill, type PrescribedRotation } from './prescribed-rotation'
import { Quaternions } from './quaternions'
import { redundantMultipliers, type Segment } from './redundancy'

/** A driven rotation acts through a spring this much stiffer than a cell is in bending. */
const DRIVE = 1e5

/**
 * μ e + k e² with e = p·p − 1. Imposed at the nodes, it has as many multipliers as it has conditions. The square
 * changes no result, but gives the scalar of p a diagonal to be scaled by.
 */
const normRecipe = recipes(() => {
  const tape = new Quaternions()
  const [pi, multiplier, stiffness] = [tape.unknown(4), tape.unknown(1), tape.constant(1)]
  const excess = [tape.excess(pi)]
  const stresses = tape.mix([1, multiplier], [2, tape.times(stiffness[0], excess)])
  return { tape, forces: tape.work([...excess, ...multiplier], [...stresses, ...excess]), stresses, symmetric: true }
})

/** The spring resists those components of p ∘ r* that are held, where r is a base turned by λ times the angle. */
const driveRecipe = recipes(() => {
  const tape = new Quaternions()
  const p = tape.rotation(tape.unknown(4))
  const [angle, axis, base, springs] = [1, 3, 4, 3].map((count) => tape.constant(count))
  const [cosine, sine] = tape.cosineAndSine(tape.dot(angle, [tape.factors[0]], 0.5))
  const miss = tape.compose(p, tape.compose([cosine, ...tape.times(sine, axis)], base), 'right').slice(1)
  const stresses = miss.map((slot, c) => tape.dot([slot], [springs[c]], 4))
  return { tape, forces: tape.work(miss, stresses), stresses, symmetric: true, driven: true }
})

/** A moment about a fixed axis does the work of 2 m∘p on p. One that turns does that of 2 p∘m, and its force is p∘F∘p*. */
const loadRecipe = recipes((follower: boolean) => {
  const tape = new Quaternions()
  const [, pi] = [tape.unknown(3), tape.unknown(4)]
  const [force, moment, shares] = [3, 3, 2].map((count) => tape.constant(count))
  const [p, factor] = [tape.rotation(pi), tape.dot(shares, tape.factors, -1)]
  const turned = tape.compose(tape.compose(p, force), p, 'right').slice(1)
  const couple = tape.mix([2, follower ? tape.compose(p, moment) : tape.compose(moment, p)])
  return { tape, forces: tape.times(factor, [...turned, ...couple]), symmetric: false }
})

/** A rotation prescribed about the same axes as in the stage before continues from that one. Any other starts from where the node is. */
function prescribedRotationOf(
  node: number,
  unknowns: readonly number[],
  { prescribed, past }: Loading,
): PrescribedRotation | undefined {
  const own = unknowns.slice(4).map((unknown) => prescribed.get(unknown))
  const held = own.map(Boolean)
  if (!held.includes(true)) return undefined
  const earlier = past?.prescribedRotations.get(node)
  const base = earlier?.held.every((was, axis) => was === held[axis])
    ? earlier.base
    : unknowns.slice(3).map((unknown, c) => Number(c === 0) + (past?.values[unknown] ?? 0))
  return { held, base, turn: vec3(own.map((dirichlet) => dirichlet?.value ?? 0)) }
}

const BY_MODEL = new WeakMap<DofHandler, RodJoints>()

/** The rotations at the nodes of all rods of one model. The vector part of π takes the places of rx, ry and rz. */
export class RodJoints implements Joints {
  /** Loads that the rods bring themselves. */
  readonly loads: Term[] = []
  readonly segments: (Segment & { readonly source: string })[] = []
  private readonly nodes = new Map<number, { unknowns: number[]; multiplier: number; stiffness: number }>()

  private constructor(private readonly dofs: DofHandler) {}

  static of(dofs: DofHandler): RodJoints {
    const joints = BY_MODEL.get(dofs) ?? new RodJoints(dofs)
    BY_MODEL.set(dofs, joints)
    return joints
  }

  /** The node's u and π. `rigidity` is EI, and `length` that of a cell. */
  add(node: number, rigidity: number, length: number): readonly number[] {
    const known = this.nodes.get(node)
    if (known) return known.unknowns
    const [x, y, z, ...vector] = this.dofs.add([node], [0, 1, 2, 3, 4, 5])
    const unknowns = [x, y, z, ...this.dofs.addAnother(node, [3]), ...vector]
    this.nodes.set(node, {
      unknowns,
      multiplier: this.dofs.addConstraint(node, rigidity / length ** 2),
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
    return TapedTerm.of(loadRecipe(true), instances)
  }

  settle(loading: Loading): Term[] {
    const [moments, drives]: Instance[][] = [[], []]
    for (const [node, { unknowns, stiffness }] of this.nodes) {
      const vector = unknowns.slice(4)
      ;[loading.scaled, loading.constant].forEach((forces, slot) => {
        const moment = vector.map((unknown) => forces[unknown])
        if (moment.some((value) => value !== 0))
          moments.push({ unknowns, constants: [0, 0, 0, ...moment, 1 - slot, slot] })
        for (const unknown of vector) forces[unknown] = 0
      })
      const prescribedRotation = prescribedRotationOf(node, unknowns, loading)
      if (!prescribedRotation) continue
      loading.prescribedRotations.set(node, prescribedRotation)
      if (isStill(prescribedRotation)) continue
      for (const unknown of vector) loading.prescribed.delete(unknown)
      const angle = length3(prescribedRotation.turn)
      const springs = prescribedRotation.held.map((held) => (held ? DRIVE * stiffness : 0))
      drives.push({
        unknowns: unknowns.slice(3),
        constants: [angle, ...times(prescribedRotation.turn, 1 / (angle || 1)), ...prescribedRotation.base, ...springs],
      })
    }
    for (const { source, ...segment } of this.segments) {
      for (const multiplier of redundantMultipliers(segment, (unknown) => loading.prescribed.has(unknown)))
        loading.prescribed.set(multiplier, { value: 0, source })
    }
    const loads = [TapedTerm.of(loadRecipe(false), moments), TapedTerm.of(driveRecipe(), drives), ...this.loads]
    loading.followers.push(...loads.filter(({ unknowns }) => unknowns.length > 0))
    const norms = [...this.nodes.values()].map(({ unknowns, multiplier, stiffness }) => ({
      unknowns: [...unknowns.slice(3), multiplier],
      constants: [stiffness],
    }))
    return [TapedTerm.of(normRecipe(), norms)]
  }
}
