import { EigenvalueDecomposition } from 'ml-matrix'
import { compileFormula } from '../../formula/compile'
import type { Expression } from '../../formula/parse'
import { Taylor, type Series } from '../../formula/taylor'
import { patternOf, zeroMatrix, type SparsePattern } from '../../linalg/sparse'
import { addScaled, norm } from '../../linalg/vector'
import type { Expansion, Linearization, Problem, State } from '../../solve/problem'
import { Scatter } from '../assembly/scatter'
import type { Solvable } from '../model/solvable'
import { weightedSum, type Reader, type StateView } from '../output/reader'
import { matrixLinearization } from './matrix-linearization'
import {
  inEquation,
  magnitudeOf,
  mentions,
  namesInTime,
  parseEquation,
  withZeros,
  type Formula,
} from './typed-formulas'

export interface System {
  readonly names: readonly string[]
  /** Each is zero at a solution. */
  readonly equations: readonly string[]
  /** At λ = 0, or near it. */
  readonly start: readonly number[]
  /** The first derivatives with which a motion of second order starts. */
  readonly rates?: readonly number[]
  /** A condition that the path must keep, or nothing. */
  readonly domain: string
}

/** The Jacobian is dense, and costs one pass over the formulas per unknown. */
const MOST_UNKNOWNS = 200

/** An equation is enforced to within this many tolerances of its own terms, however large the others are. */
const WIDEST_SPREAD = 10

/** A small system R(u, λ) = 0, as the user typed it. States are measured from its start. */
export class TypedEquations implements Solvable, Problem {
  readonly timeOrder = 0
  readonly problem = this
  readonly size: number
  readonly unknowns: number
  readonly readers: ReadonlyMap<string, Reader>
  readonly conservative: boolean = false
  readonly preload?: Problem
  private readonly variables: readonly string[]
  private readonly expressions: readonly Expression[]
  private readonly magnitudes: readonly Formula[]
  private readonly inDomain: Formula
  private readonly origin: Float64Array
  private readonly pattern: SparsePattern
  /** The signs of the divisors at the start. Beyond a pole lies another branch, which no path leads to. */
  private readonly sides: readonly number[]
  /** How much of each equation's terms counts towards the size that residuals are measured by. */
  private readonly weights: readonly number[]
  private readonly sign: number = 1

  constructor(readonly system: System) {
    const { names, equations, start, domain } = system
    checkNames(names, equations.length)
    this.size = this.unknowns = names.length
    this.variables = [...names, 'lambda']
    // Outside a motion nothing changes in time.
    const still = namesInTime(names).filter((name) => !names.includes(name))
    this.expressions = equations.map((text, k) => inEquation(k, () => withZeros(parseEquation(text), still)))
    this.magnitudes = this.expressions.map((node, k) => inEquation(k, () => magnitudeOf(node, this.variables)))
    this.inDomain = compileFormula(domain.trim() || 1, this.variables)
    this.origin = Float64Array.from([...start, 0])
    this.readers = new Map(names.map((name, i) => [name, weightedSum([i], [1])]))
    this.pattern = patternOf(this.size, [this.everything])

    const rest = new Float64Array(this.size + 1)
    this.sides = this.seriesAbout([rest]).taylor.divisors.map((divisor) => Math.sign(divisor(0)))
    const jacobian = this.jacobian(rest)
    this.weights = weightsOf(jacobian)
    const misfit = rest.slice()
    this.residual(rest, misfit)
    if (![...misfit, ...jacobian.flat()].every(Number.isFinite)) {
      throw new Error(
        'At the start, the equations or their slopes are not finite, or the domain does not hold. Change start.',
      )
    }
    // An equation's sign is arbitrary. If its opposite makes the start stable, that is taken to be meant.
    const square = jacobian.map((row) => row.slice(0, -1))
    if (new EigenvalueDecomposition(square).realEigenvalues.every((value) => value < 0)) this.sign = -1
    this.conservative = [0, 1e-3, -7e-3].every((size) =>
      isSymmetric(this.jacobian(rest.map((_, i) => size * (1.5 + Math.sin(i))))),
    )
    if (misfit.some((value) => value !== 0))
      this.preload = fadingMisfit(
        this,
        misfit.map((value) => this.sign * value),
      )
  }

  residual(at: State, out: Float64Array): number {
    const { taylor, residuals } = this.seriesAbout([at])
    const values = this.viewOf(at).values
    const allowed =
      this.inDomain(...values) && taylor.divisors.every((divisor, k) => Math.sign(divisor(0)) === this.sides[k])
    residuals.forEach((residual, i) => (out[i] = allowed ? this.sign * residual(0) : NaN))
    return Math.hypot(...this.magnitudes.map((magnitude, k) => this.weights[k] * magnitude(...values)))
  }

  linearize(at: State): Linearization {
    const jacobian = this.jacobian(at)
    const matrix = zeroMatrix(this.pattern, this.conservative)
    new Scatter(this.pattern, this.everything).into(matrix)(
      0,
      Float64Array.from(jacobian.flatMap((row) => row.slice(0, -1))),
    )
    const linearization = matrixLinearization(matrix, Float64Array.from([...jacobian.map((row) => row[this.size]), 0]))
    return { ...linearization, roundoff: (state) => linearization.roundoff(this.viewOf(state).values) }
  }

  expand(at: State): Expansion {
    const terms = [at]
    const { taylor, residuals } = this.seriesAbout(terms)
    return {
      push: (term) => {
        taylor.forgetFrom(terms.push(term) - 1)
        return Float64Array.from([...residuals.map((residual) => this.sign * residual(terms.length)), 0])
      },
    }
  }

  requireLoad(): void {
    if (!this.expressions.some((node) => mentions(node, 'lambda'))) {
      throw new Error('No equation has lambda in it, so there is no path. Put it in one.')
    }
  }

  describe = (unknown: number): string => this.variables[unknown]
  changeOf = (increment: State): State => increment
  diagnose = (): [] => []

  viewOf(at: State, linearized: boolean = false): StateView {
    return { values: addScaled(at.slice(), 1, this.origin), linearized, reactions: () => new Float64Array(at.length) }
  }

  private get everything(): { width: number; unknowns: Int32Array } {
    return { width: this.size, unknowns: Int32Array.from({ length: this.size }, (_, i) => i) }
  }

  /** Terms that the list does not have yet are zero. */
  private seriesAbout(terms: readonly State[]): { taylor: Taylor; residuals: Series[] } {
    const seriesOf =
      (i: number): Series =>
      (k) =>
        (terms[k]?.[i] ?? 0) + (k === 0 ? this.origin[i] : 0)
    const taylor = new Taylor(new Map(this.variables.map((name, i) => [name, seriesOf(i)])))
    return { taylor, residuals: this.expressions.map((node, k) => inEquation(k, () => taylor.seriesOf(node))) }
  }

  /** By equation, with ∂/∂λ last. */
  private jacobian(at: State): number[][] {
    const direction = new Float64Array(at.length)
    const { taylor, residuals } = this.seriesAbout([at, direction])
    const columns = this.variables.map((_, j) => {
      direction.fill(0)[j] = 1
      taylor.forgetFrom(1)
      return residuals.map((residual) => this.sign * residual(1))
    })
    return residuals.map((_, i) => columns.map((column) => column[i]))
  }
}

/** R(u, 0) − (1 − μ) R(start, 0), which leads from a start that is only a guess to a solution. */
function fadingMisfit(system: Problem & Required<Pick<Problem, 'expand'>>, misfit: Float64Array): Problem {
  const unloaded = (state: State): State => state.with(-1, 0)
  return {
    size: system.size,
    conservative: system.conservative,
    describe: system.describe,
    residual(at, out) {
      const forces = system.residual(unloaded(at), out)
      addScaled(out, at[system.size] - 1, misfit)
      return Math.max(forces, norm(misfit))
    },
    linearize(at) {
      const inner = system.linearize(unloaded(at))
      return {
        ...inner,
        loadRate: misfit,
        addProduct: (step, out) => inner.addProduct(unloaded(step), addScaled(out, step[system.size], misfit)),
      }
    },
    expand(at, order) {
      const inner = system.expand(unloaded(at), order)
      return { push: (term) => inner.push(unloaded(term)) }
    },
  }
}

/** Keeps an equation that was typed in small units from hiding behind the others. Its slopes tell its units. */
function weightsOf(jacobian: readonly (readonly number[])[]): number[] {
  const slopes = jacobian.map((row) => Math.hypot(...row))
  const least = Math.min(...slopes.filter((slope) => slope > 0))
  return slopes.map((slope) => Math.min(1, (WIDEST_SPREAD * least) / slope))
}

function checkNames(names: readonly string[], equations: number): void {
  if (names.length === 0 || names.length > MOST_UNKNOWNS) throw new Error(`Name from 1 to ${MOST_UNKNOWNS} unknowns.`)
  if (names.length !== equations)
    throw new Error(`There are ${names.length} unknowns and ${equations} equations. Make the counts equal.`)
  const unfit = names.find(
    (name, i) => !/^[A-Za-z_]\w*$/.test(name) || ['lambda', 'pi'].includes(name) || names.indexOf(name) < i,
  )
  if (unfit !== undefined)
    throw new Error(
      `"${unfit}" cannot name an unknown. Use each name once, of letters and digits, and not lambda or pi.`,
    )
}

const isSymmetric = (rows: readonly (readonly number[])[]): boolean =>
  rows.every((row, i) => rows.every((other, j) => i === j || Math.abs(row[j] - other[i]) <= 1e-12 * Math.abs(row[j])))
