import { EigenvalueDecomposition } from 'ml-matrix'
import { Krylov, randomVectors, type RitzPair } from '../../linalg/krylov'
import { addCombination, dot, scale } from '../../linalg/vector'
import { orthonormalize } from '../continuation/series/gram-schmidt'
import type { Linearization, Operator, State } from '../problem'
import type { Workspace } from '../workspace'

export interface Eigenmode {
  readonly value: number
  readonly shape: State
}

export interface Eigenmodes {
  /** Ascending. There are fewer than were asked for if the problem has no more, or they did not converge. */
  readonly modes: readonly Eigenmode[]
  /** Whether the search ran out of room before all had converged. */
  readonly exhausted: boolean
}

/** Gives the image of each vector under an operator whose outermost eigenvalues are wanted. */
type Transformation = (vectors: readonly Float64Array[]) => Float64Array[]

const TOLERANCE = 1e-8
/** The least θ that can be told from zero, as a share of the largest. */
const RESOLVED = 1e-9
/** Arnoldi's method finds no more modes of one value than it has start vectors. */
const START_VECTORS = 3

/**
 * The lowest positive v, up to `highest`, with (K + sign · v B) x = 0, for a stable K. Buckling has the geometric stiffness as B and
 * sign = 1; vibration has the mass, sign = −1 and v = ω².
 *
 * A rough pass finds the lowest value, and a shift to just below it then separates the close ones that shells have.
 */
export function* lowestModes(
  workspace: Workspace,
  stiffness: Linearization,
  operator: Operator,
  sign: 1 | -1,
  count: number,
  highest: number = Infinity,
): Generator<number, Eigenmodes> {
  const size = workspace.problem.size + 1
  let factors = workspace.factorize(stiffness)
  const transformation: Transformation = (vectors) => {
    const images = vectors.map((x) => times(operator, x))
    factors.solveAll(images)
    return images.map((image) => scale(image, -sign))
  }
  const rough = new Krylov(size, transformation)
  rough.grow(30)

  let shift = 0.9 / (lowest(rough, 1).at(0)?.re ?? Infinity)
  for (let round = 0; shift > 0; round++) {
    yield 0.1
    factors.release()
    if (round > 30) shift = 0
    factors = workspace.factorize(stiffness, { operator, by: sign * shift })
    if (!factors.negativePivots) break
    shift /= 2
  }
  const { modes, exhausted } = yield* converge(size, transformation, shift, count)
  factors.release()
  // Rounding makes higher values of the infinite ones that constraints have.
  const ceiling = Math.min(highest, 1 / (RESOLVED * Math.max(...rough.ritzPairs().map(({ re }) => Math.abs(re)))))
  const below = modes.filter(({ value }) => value < ceiling)
  if (!exhausted || below.length < modes.length) return { modes: below, exhausted: false }
  // The pivots tell whether any of those that did not converge lie below the ceiling.
  const { negativePivots = Infinity, release } = workspace.factorize(stiffness, { operator, by: sign * ceiling })
  release()
  return { modes: below, exhausted: negativePivots > below.length }
}

/**
 * The vibration modes of a body that can move rigidly. `springs` act on `held`, one unknown for each rigid motion.
 *
 * Such springs carry nothing under a load that is in balance. So the inertia forces of any shape with no momentum give
 * the free body's response, but for a rigid motion, which is taken out (inertia relief).
 */
export function* freeModes(
  workspace: Workspace,
  stiffness: Linearization,
  mass: Operator,
  { springs, held }: { springs: Operator; held: readonly number[] },
  count: number,
): Generator<number, Eigenmodes> {
  const size = workspace.problem.size + 1
  const factors = workspace.factorize(stiffness, { operator: springs, by: 1 })
  const responses = held.map((unknown) => new Float64Array(size).with(unknown, 1))
  factors.solveAll(responses)
  const { basis } = orthonormalize(responses, dot)
  const momenta = basis.map((x) => times(mass, x))
  const inertia = new EigenvalueDecomposition(
    basis.map((x) => momenta.map((momentum) => dot(x, momentum))),
    { assumeSymmetric: true },
  )
  const rigid = inertia.realEigenvalues
    .map((weight, k) => ({
      weight,
      shape: addCombination(new Float64Array(size), inertia.eigenvectorMatrix.getColumn(k), basis),
    }))
    .reverse()
  // The spin of a straight rod has no inertia.
  const massive = rigid.filter(({ weight }) => weight > 1e-12 * rigid[0].weight)
  const relieve = (x: Float64Array): Float64Array => {
    const momentum = times(mass, x)
    const shares = massive.map(({ shape, weight }) => -dot(shape, momentum) / weight)
    return addCombination(
      x.slice(),
      shares,
      massive.map(({ shape }) => shape),
    )
  }
  const transformation: Transformation = (vectors) => {
    const images = vectors.map((x) => times(mass, relieve(x)))
    factors.solveAll(images)
    return images.map(relieve)
  }
  const { modes, exhausted } = yield* converge(size, transformation, 0, Math.max(0, count - rigid.length))
  factors.release()
  return { modes: [...rigid.map(({ shape }) => ({ value: 0, shape })), ...modes].slice(0, count), exhausted }
}

/** The transformation has the eigenvalues θ = 1 / (v − shift). */
function* converge(
  size: number,
  transformation: Transformation,
  shift: number,
  count: number,
  starts: number = START_VECTORS,
): Generator<number, Eigenmodes> {
  const space = new Krylov(size, transformation, { starts: randomVectors(size, starts) })
  const room = 40 * starts + 8 * count
  for (;;) {
    space.grow(Math.max(4 * starts, count, Math.round(space.dimension / 4)))
    const pairs = lowest(space, count)
    const unconverged = pairs.findIndex(({ error }) => !(error < TOLERANCE))
    const converged = unconverged < 0 ? pairs : pairs.slice(0, unconverged)
    if (converged.length === count || space.exhausted || space.dimension >= room) {
      // A value that fills the start vectors may have more modes, which the values after it would have to make way for.
      const isFull = ({ re }: RitzPair, k: number): boolean =>
        k + starts < count && k + starts <= converged.length && converged[k + starts - 1].re > (1 - 1e-6) * re
      if (converged.some(isFull))
        return yield* converge(size, transformation, shift, count, Math.min(count, 2 * starts))
      const modes = converged.map((pair) => ({ value: shift + 1 / pair.re, shape: pair.vector()[pair.im < 0 ? 1 : 0] }))
      return { modes, exhausted: converged.length < pairs.length }
    }
    yield 0.2 + (0.8 * converged.length) / count
  }
}

/** The pairs of the largest positive θ. Rounding can split a double real value into a complex pair. */
function lowest(space: Krylov, count: number): RitzPair[] {
  const pairs = space.ritzPairs()
  const largest = Math.max(...pairs.map(({ re }) => Math.abs(re)))
  return pairs
    .filter(({ re, im }) => re > RESOLVED * largest && Math.abs(im) < 1e-5 * re)
    .sort((a, b) => b.re - a.re)
    .slice(0, count)
}

function times(operator: Operator, x: Float64Array): Float64Array {
  const product = new Float64Array(x.length)
  operator.addProduct(x, product)
  return product
}
