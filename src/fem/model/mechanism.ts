import { EigenvalueDecomposition, Matrix } from 'ml-matrix'
import { addScaled, dot } from '../../linalg/vector'
import { boundsOf, pointOf } from '../../mesh/mesh'
import {
  add,
  AXES,
  cross,
  distance,
  dot3,
  formatPoint,
  length3,
  normalize,
  subtract,
  times,
  unitAxis,
  vec3,
  type Vec3,
} from '../../mesh/vec3'
import type { MotionTerm } from '../joints/junctions'
import type { Discretization } from './discretization'
import type { Loading } from './loading'
import { connectedPieces } from './pieces'

/** The rigid motions that a model's supports leave free. */
export interface Mechanism {
  /** One of them in words, with the remedy. */
  readonly text: string
  /** One of the `free` unknowns for each motion. Holding these would stop them all, and strain nothing. */
  unknowns(free: Uint8Array): number[]
}

/** The test is geometric, so it depends neither on the units nor on how thin a shell is, as a test of the pivots would. */
export function findMechanism(discretization: Discretization, loading: Loading): Mechanism | undefined {
  const { mesh, blocks, junctions, coupling } = discretization
  const pieces = [
    ...connectedPieces({ mesh, junctions, blocks: coupling?.solids ?? blocks }).map(({ elements, nodes }) => ({
      part: elements[0].block.source,
      nodes: [...nodes],
      isHeldByTension: elements.some(({ block }) => block.isHeldByTension),
    })),
    ...loading.balls
      .map(({ source, nodes: [{ node }] }) => ({ part: source, nodes: [node], isHeldByTension: false }))
      .filter(({ nodes: [node] }) => junctions.elementsAt(node).length === 0 && !junctions.isLinked(node)),
  ]
  const loose = pieces.flatMap(({ part, nodes, isHeldByTension }) => {
    const motions = new RigidMotions(discretization, loading, nodes)
    const words = motions.describe(isHeldByTension)
    if (!words) return []
    const which = `The body of "${part}" that contains ${formatPoint(pointOf(mesh, nodes[0]))} is joined to no other, and`
    return { text: `${pieces.length > 1 ? which : coupling ? `The solid "${part}"` : 'The model'} ${words}`, motions }
  })
  if (loose.length === 0) return undefined
  return { text: loose[0].text, unknowns: (free) => loose.flatMap(({ motions }) => motions.determinateSupports(free)) }
}

/** A rotation is held only where no displacement will do, as for the spin of a straight rod. */
const ROTATION_WEIGHT = 1e-3

/** The motions t + ω × (x − centre) / size of one connected piece, each as the six numbers t and ω. */
class RigidMotions {
  private readonly centre: Vec3
  private readonly size: number
  /** Σ r rᵀ over the rows r of the held components. */
  private readonly gram = Matrix.zeros(6, 6)
  private readonly isSupported: boolean
  /** Those that move nothing that is held. */
  private readonly free: number[][]

  constructor(
    private readonly discretization: Discretization,
    loading: Loading,
    private readonly nodes: readonly number[],
  ) {
    const { mesh } = discretization
    const points = new Float64Array(3 * nodes.length).map((_, k) => mesh.points[3 * nodes[Math.floor(k / 3)] + (k % 3)])
    const [low, high] = boundsOf({ points })
    this.centre = times(add(low, high), 0.5)
    this.size = distance(low, high) || 1

    const { gram } = this
    const include = (row: readonly number[]): void => {
      for (let i = 0; i < 6; i++)
        for (let j = 0; row[i] !== 0 && j < 6; j++) gram.set(i, j, gram.get(i, j) + row[i] * row[j])
    }
    for (const node of nodes) {
      for (const direction of loading.supportedDirections(node)) include(this.along(node, direction))
      for (const { direction } of loading.rotations.at(node)) include([0, 0, 0, ...direction])
      for (const axis of loading.rotationSprings.get(node) ?? []) include([0, 0, 0, ...axis])
    }
    const own = new Set(nodes)
    for (const terms of discretization.junctions.restraints) if (own.has(terms[0].node)) include(this.rowOfSum(terms))
    this.isSupported = gram.trace() > 0
    // A plane solid stays in its plane, and a ring cannot widen without strain.
    const idle = discretization.blocks[0].isAxisymmetric ? [0, 2] : discretization.isPlane ? [2] : []
    for (const axis of idle) for (const node of nodes) include(this.along(node, unitAxis(axis)))
    // Bars in one line have no rotations, so a spin about that line is no motion at all.
    const line = normalize(subtract(pointOf(mesh, nodes[1] ?? nodes[0]), pointOf(mesh, nodes[0])))
    const isOnLine = (node: number): boolean =>
      length3(cross(subtract(pointOf(mesh, node), this.centre), line)) < 1e-7 * this.size
    if (nodes.every((node) => isOnLine(node) && !discretization.hasComponent(node, 3))) include([0, 0, 0, ...line])
    const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(gram, { assumeSymmetric: true })
    this.free = realEigenvalues.flatMap((value, k) =>
      value > 1e-13 * gram.trace() ? [] : [eigenvectorMatrix.getColumn(k)],
    )
  }

  /** If tension may hold the piece against turning, only the solver can tell whether it does. */
  describe(isHeldByTension: boolean): string | undefined {
    const { gram, centre, size, discretization } = this
    const sliding = AXES.filter(
      (_, axis) => gram.get(axis, axis) === 0 && discretization.unknownOf(this.nodes[0], axis) >= 0,
    )
    const { turnsFreely, unheldAlong } = discretization.physics
    if (turnsFreely && !this.isSupported && !discretization.blocks[0].isAxisymmetric)
      return 'has no supports, so it is free to slide and turn. Add a support that holds it.'
    if (sliding.length > 0) return unheldAlong(sliding)
    if (!turnsFreely || isHeldByTension || this.free.length === 0) return undefined

    const [shift, spin] = [vec3(this.free[0]), vec3(this.free[0], 3)]
    const point = add(centre, times(cross(spin, shift), size / dot3(spin, spin)))
    const through = vec3(point.map((x) => (Math.abs(x) < 1e-9 * size ? 0 : x)))
    if (length3(spin) < 1e-6)
      return `is free to slide along ${formatPoint(shift)}. Add a support that holds it that way.`
    const along = spin.findIndex((value) => Math.abs(value) > (1 - 1e-6) * length3(spin))
    const axis = along >= 0 ? AXES[along] : formatPoint(times(spin, 1 / length3(spin)))
    const remedy = this.nodes.some((node) => discretization.hasComponent(node, 3))
      ? 'Add a support off that axis, or fix a rotation.'
      : discretization.blocks.some((block) => block.isContinuum)
        ? 'Add a support off that axis.'
        : 'Add a support off that axis. If it hangs there as a pendulum, make its bars cables or give them a prestress.'
    return `is free to turn about the axis along ${axis} through ${formatPoint(through)}. ${remedy}`
  }

  /** Gaussian elimination: each motion gives up the unknown that it moves most, and the others are made to leave that still. */
  determinateSupports(free: Uint8Array): number[] {
    const motions = this.free.map((motion) => Float64Array.from(motion))
    return motions.map((motion, k) => {
      let best = { unknown: -1, size: 0, row: new Float64Array(6) }
      for (const node of this.nodes) {
        this.unknownsAt(node).forEach((unknown, c) => {
          const row = Float64Array.from(this.rowOf(node, c))
          const size = Math.abs(dot(row, motion)) * (c < 3 ? 1 : ROTATION_WEIGHT)
          if (free[unknown] && size > best.size) best = { unknown, size, row }
        })
      }
      for (const later of motions.slice(k + 1)) addScaled(later, -dot(best.row, later) / dot(best.row, motion), motion)
      return best.unknown
    })
  }

  /** Those of the displacement, and of the rotation if its last three coordinates lie along the axes. */
  private unknownsAt(node: number): number[] {
    const frame = this.discretization.framesAt(node).find(({ parametrization }) => parametrization.isComplete)
    const rotation = frame?.coordinates.slice(-3).flatMap((form) => [...form.keys()]) ?? []
    return [...[0, 1, 2].map((c) => this.discretization.unknownOf(node, c)), ...rotation]
  }

  /** Gives a component of a node's motion from t and ω. */
  private rowOf(node: number, component: number): number[] {
    return component < 3 ? this.along(node, unitAxis(component)) : [0, 0, 0, ...unitAxis(component - 3)]
  }

  /** It is scaled so that its largest term counts as much as a support. */
  private rowOfSum(terms: readonly MotionTerm[]): number[] {
    const weights = terms.map(({ factor, component }) => (component < 3 ? factor : factor / this.size))
    const [row, largest] = [new Float64Array(6), weights.reduce((most, weight) => Math.max(most, Math.abs(weight)), 0)]
    terms.forEach(({ node, component }, k) =>
      addScaled(row, weights[k] / (largest || 1), Float64Array.from(this.rowOf(node, component))),
    )
    // Factors that should add up to zero are written with few digits.
    return Array.from(row, (value) => (Math.abs(value) < 1e-5 ? 0 : value))
  }

  private along(node: number, direction: Vec3): number[] {
    const arm = times(subtract(pointOf(this.discretization.mesh, node), this.centre), 1 / this.size)
    return [...direction, ...cross(arm, direction)]
  }
}
