import { LuDecomposition, Matrix } from 'ml-matrix'
import { compileFormula } from '../../formula/compile'
import type { Expression } from '../../formula/parse'
import { Taylor, type Series } from '../../formula/taylor'
import { patternOf, zeroMatrix, type SparsePattern } from '../../linalg/sparse'
import { addScaled, norm } from '../../linalg/vector'
import type { State } from '../../solve/problem'
import type { Guess, Motion, TimeStep } from '../../solve/time/dynamics'
import type { History } from '../../solve/time/history'
import { Scatter } from '../assembly/scatter'
import type { Movable } from '../dynamics/movable'
import type { StateView } from '../output/reader'
import { matrixLinearization } from './matrix-linearization'
import type { System } from './typed-equations'
import { inEquation, magnitudeOf, mentions, namesInTime, parseEquation, type Formula } from './typed-formulas'

/** How a change moves the unknowns, their first derivatives and their second ones. */
type Slopes = readonly [number, number, number]

/** Typed equations F(u, u_t, u_tt, λ, t) = 0 in motion. Its values are the unknowns, and then λ. */
export class TypedDynamics implements Movable {
  readonly order: 1 | 2
  readonly size: number
  readonly histories: readonly History[]
  readonly extent = Infinity
  /** Where two names are the same, the first is meant. */
  private readonly variables: readonly string[]
  private readonly expressions: readonly Expression[]
  private readonly formulas: readonly Formula[]
  private readonly magnitudes: readonly Formula[]
  private readonly inDomain: Formula
  private readonly pattern: SparsePattern

  constructor(
    private readonly system: System,
    lambda: History,
  ) {
    const { names, equations, domain } = system
    this.size = names.length
    this.histories = [lambda]
    this.variables = [...names, 'lambda', ...namesInTime(names)]
    this.expressions = equations.map(parseEquation)
    this.formulas = this.expressions.map((node) => compileFormula(node, this.variables))
    this.magnitudes = this.expressions.map((node) => magnitudeOf(node, this.variables))
    this.inDomain = compileFormula(domain.trim() || 1, this.variables)
    this.pattern = patternOf(this.size, [this.everything])
    const has = (ending: string): boolean =>
      names.some(
        (name) => !names.includes(name + ending) && this.expressions.some((node) => mentions(node, name + ending)),
      )
    if (!has('_t') && !has('_tt'))
      throw new Error(
        `No equation has a derivative in time, so nothing moves. Write one as ${names[0]}' or ${names[0]}''.`,
      )
    this.order = has('_tt') ? 2 : 1
  }

  distance(values: Float64Array, from?: Float64Array): number {
    return norm(from ? addScaled(values.slice(0, this.size), -1, from.subarray(0, this.size)) : values, this.size)
  }

  prescribe(values: Float64Array, time: number): Float64Array {
    return values.with(this.size, this.histories[0].at(time))
  }

  step(guess: Guess): TimeStep {
    const { size } = this
    const slopes: Slopes = [1, ...guess.slopes]
    const motionAt = (state: State): Motion => moved(guess, slopes, state.subarray(0, size))
    const roundoff = (): number => 4 * Number.EPSILON * this.sizeAt(guess)
    return {
      size,
      conservative: false,
      describe: (unknown) => this.variables[unknown],
      motionAt,
      roundoff,
      residual: (at, out) => {
        const motion = motionAt(at)
        out.set(this.residualsAt(motion))
        return this.sizeAt(motion)
      },
      linearize: (at) => {
        const matrix = zeroMatrix(this.pattern, false)
        new Scatter(this.pattern, this.everything).into(matrix)(
          0,
          Float64Array.from(this.jacobian(motionAt(at), slopes).flat()),
        )
        return { ...matrixLinearization(matrix, new Float64Array(size + 1)), roundoff }
      },
      expand: (at) => {
        const terms: State[] = []
        const { taylor, residuals } = this.seriesAbout(motionAt(at), slopes, terms)
        return {
          push(term) {
            taylor.forgetFrom(terms.push(term))
            return Float64Array.from([...residuals.map((residual) => residual(terms.length + 1)), 0])
          },
        }
      },
    }
  }

  /** Newton's method on the highest derivatives. One iteration does, if they stand alone. */
  accelerate({ time, values, velocity }: Omit<Motion, 'acceleration'>): Motion {
    const slopes: Slopes = this.order === 2 ? [0, 0, 1] : [0, 1, 0]
    let motion: Motion = {
      time,
      values: this.prescribe(values, time),
      velocity,
      acceleration: new Float64Array(this.size),
    }
    for (let iterations = 0; iterations < 20; iterations++) {
      const residuals = this.residualsAt(motion)
      if (iterations > 0 && !(Math.hypot(...residuals) > 1e-13 * this.sizeAt(motion))) break
      const factors = new LuDecomposition(this.jacobian(motion, slopes))
      if (factors.isSingular())
        throw new Error(
          'An explicit method needs the same highest derivative of every unknown. Write the equations so, or take an implicit integrator.',
        )
      motion = moved(motion, slopes, Float64Array.from(factors.solve(Matrix.columnVector(residuals)).neg().to1DArray()))
    }
    return motion
  }

  commit = (values: Float64Array): Float64Array => values
  diagnose = (): [] => []

  launch(): Float64Array {
    return Float64Array.from({ length: this.size }, (_, i) => this.system.rates?.[i] ?? 0)
  }

  viewOf({ values }: Motion): StateView {
    return { values, linearized: false, reactions: () => new Float64Array(values.length) }
  }

  private get everything(): { width: number; unknowns: Int32Array } {
    return { width: this.size, unknowns: Int32Array.from({ length: this.size }, (_, i) => i) }
  }

  private residualsAt(motion: Motion): number[] {
    const given = argumentsOf(motion)
    return this.formulas.map((formula) => (this.inDomain(...given) ? formula(...given) : NaN))
  }

  private sizeAt(motion: Motion): number {
    const given = argumentsOf(motion)
    return Math.hypot(...this.magnitudes.map((magnitude) => magnitude(...given)))
  }

  /** Terms that the list does not have yet are zero. */
  private seriesAbout(
    motion: Motion,
    slopes: Slopes,
    terms: readonly Float64Array[],
  ): { taylor: Taylor; residuals: Series[] } {
    const [given, { size }] = [argumentsOf(motion), this]
    const seriesOf = (place: number): Series => {
      const [derivative, unknown] = place < size ? [0, place] : [Math.floor((place - 1) / size), (place - 1) % size]
      const slope = place === size ? 0 : (slopes.at(derivative) ?? 0)
      return (k) => (k === 0 ? given[place] : slope * (terms[k - 1]?.[unknown] ?? 0))
    }
    const taylor = new Taylor(
      new Map(this.variables.map((name, place): [string, Series] => [name, seriesOf(place)]).reverse()),
    )
    return { taylor, residuals: this.expressions.map((node, k) => inEquation(k, () => taylor.seriesOf(node))) }
  }

  private jacobian(motion: Motion, slopes: Slopes): number[][] {
    const direction = new Float64Array(this.size)
    const { taylor, residuals } = this.seriesAbout(motion, slopes, [direction])
    const columns = this.expressions.map((_, j) => {
      direction.fill(0)[j] = 1
      taylor.forgetFrom(1)
      return residuals.map((residual) => residual(1))
    })
    return residuals.map((_, i) => columns.map((column) => column[i]))
  }
}

const argumentsOf = ({ time, values, velocity, acceleration }: Motion): number[] => [
  ...values,
  ...velocity,
  ...acceleration,
  time,
]

function moved({ time, ...motion }: Motion, slopes: Slopes, change: Float64Array): Motion {
  const [values, velocity, acceleration] = [motion.values, motion.velocity, motion.acceleration].map((each, k) =>
    addScaled(each.slice(), slopes[k], change),
  )
  return { time, values, velocity, acceleration }
}
