import type { Program } from '../../autodiff/compile'
import type { Recipe } from '../../autodiff/recipe'
import { laneMemory, LANES, type Register } from '../../linalg/lanes'
import type { Conjugates, MatrixSink, Term, TermSeries, Values } from './term'

/** One element: its unknowns, and the tape's constants. */
export interface Instance {
  readonly unknowns: readonly number[]
  readonly constants: readonly number[]
}

/** Elements of one recipe. They go through its programs in blocks, one in each lane. */
export class TapedTerm implements Term {
  readonly symmetric: boolean
  readonly width: number
  readonly addLoadRate?: Term['addLoadRate']
  private readonly count: number
  private readonly blocks: number
  /** Both by block, then as registers. The last element also fills the lanes that are left over. */
  private readonly constants: Float64Array
  private readonly places: Int32Array

  constructor(
    private readonly recipe: Recipe,
    readonly unknowns: Int32Array,
    constantsOf: (element: number) => ArrayLike<number>,
  ) {
    const { tape, symmetric, driven } = recipe.statement
    const [width, depth] = [tape.unknowns.length, tape.constants.length]
    this.symmetric = symmetric
    this.width = width
    this.count = unknowns.length / width
    this.blocks = Math.ceil(this.count / LANES)
    this.constants = new Float64Array(this.blocks * depth * LANES)
    this.places = new Int32Array(this.blocks * width * LANES)
    for (let k = 0; k < this.blocks * LANES; k++) {
      const [element, lane] = [Math.min(k, this.count - 1), k % LANES]
      const own = constantsOf(element)
      for (let i = 0; i < depth; i++) this.constants[(k - lane) * depth + i * LANES + lane] = own[i]
      for (let i = 0; i < width; i++) this.places[(k - lane) * width + i * LANES + lane] = unknowns[element * width + i]
    }
    if (driven) this.addLoadRate = (at, rate, forces) => this.addOutputs(recipe.loadRate(), forces, at, rate)
  }

  static of(recipe: Recipe, instances: readonly Instance[]): TapedTerm {
    const unknowns = Int32Array.from(instances.flatMap((instance) => instance.unknowns))
    return new TapedTerm(recipe, unknowns, (element) => instances[element].constants)
  }

  /** One term for each recipe among the instances. */
  static byRecipe(instances: readonly (Instance & { readonly recipe: Recipe })[]): TapedTerm[] {
    const kinds = new Set(instances.map(({ recipe }) => recipe))
    return [...kinds].map((recipe) =>
      TapedTerm.of(
        recipe,
        instances.filter((each) => each.recipe === recipe),
      ),
    )
  }

  /** The same elements with the constants that they have now. Another recipe must have the same constants. */
  copy(recipe: Recipe = this.recipe, unknowns: Int32Array = this.unknowns): TapedTerm {
    const depth = recipe.statement.tape.constants.length
    const own = new Float64Array(depth)
    return new TapedTerm(recipe, unknowns, (element) => {
      const first = Math.floor(element / LANES) * depth * LANES + (element % LANES)
      for (let i = 0; i < depth; i++) own[i] = this.constants[first + i * LANES]
      return own
    })
  }

  read(element: number, at: Values, linearized: boolean): number[] {
    const readings = new Float64Array(this.recipe.statement.readings?.length ?? 0)
    this.runReadings(Math.floor(element / LANES), at, linearized)
    return [...this.readingsOf(element, linearized, readings)]
  }

  /** Visits the readings of every element. The buffer is used again for the next. */
  eachReading(at: Values, linearized: boolean, take: (element: number, readings: Float64Array) => void): void {
    const readings = new Float64Array(this.recipe.statement.readings?.length ?? 0)
    for (let element = 0; element < this.count; element++) {
      if (element % LANES === 0) this.runReadings(element / LANES, at, linearized)
      take(element, this.readingsOf(element, linearized, readings))
    }
  }

  setLastConstants(element: number, constants: readonly number[]): void {
    const end = ((Math.floor(element / LANES) + 1) * this.constants.length) / this.blocks + (element % LANES)
    constants.forEach((value, i) => (this.constants[end - (constants.length - i) * LANES] = value))
  }

  addForces(at: Values, forces: Float64Array): void {
    this.addOutputs(this.recipe.forces(), forces, at)
  }

  /** Adds the change of the forces over a small `change` of the values. */
  addProduct(at: Values, change: Values, forces: Float64Array): void {
    this.addOutputs(this.recipe.product(), forces, at, change)
  }

  eachTangent(at: Values, take: MatrixSink): void {
    this.eachMatrix(this.recipe.tangent(), take, at)
  }

  eachGeometricStiffness(at: Values, change: Values, take: MatrixSink): void {
    this.eachMatrix(this.recipe.geometricStiffness(), take, at, change)
  }

  eachMaterialStiffness(at: Values, take: MatrixSink): void {
    if (this.recipe.statement.tape.conjugates) this.eachMatrix(this.recipe.materialStiffness(), take, at)
  }

  addStressForces(at: Values, stresses: Float64Array, forces: Float64Array): void {
    const [{ stresses: register, program }, size] = [this.recipe.stressForces(), stresses.length / this.blocks]
    for (let block = 0; block < this.blocks; block++) {
      this.load(block, at)
      laneMemory().set(stresses.subarray(block * size, (block + 1) * size), register)
      program.run()
      this.scatter(block, program.outputs, forces)
    }
  }

  conjugatesAt(at: Values): Conjugates | undefined {
    const count = this.recipe.statement.tape.conjugates?.[0].length
    if (!count) return undefined
    const [{ run, outputs }, size] = [this.recipe.conjugates(), count * LANES]
    const [strains, stresses] = [0, 1].map(() => new Float64Array(this.blocks * size))
    for (let block = 0; block < this.blocks; block++) {
      this.load(block, at)
      run()
      strains.set(laneMemory().subarray(outputs, outputs + size), block * size)
      stresses.set(laneMemory().subarray(outputs + size, outputs + 2 * size), block * size)
    }
    // The lanes that are left over repeat the last element.
    const used = this.count - (this.blocks - 1) * LANES
    for (let k = stresses.length - size; k < stresses.length; k++) if (k % LANES >= used) stresses[k] = 0
    return { strains, stresses }
  }

  expand(at: Values, order: number): TermSeries {
    const { kept, begin, start, complete, partial, convolve, advance } = this.recipe.series()
    const size = kept * LANES
    const stride = size * (order + 2)
    const series = new Float64Array(stride * this.blocks)
    const keep = ({ run, outputs }: Program, place: number): void => {
      run()
      series.set(laneMemory().subarray(outputs, outputs + size), place)
    }
    for (let block = 0; block < this.blocks; block++) {
      this.load(block, at)
      keep(begin, block * stride)
    }
    let k = 0
    return (term, forces) => {
      k++
      for (let block = 0, first = 0; block < this.blocks; block++, first += stride) {
        const current = first + k * size
        this.load(block, undefined, term)
        laneMemory().set(series.subarray(first, first + size), start)
        laneMemory().set(series.subarray(current, current + size), partial)
        keep(complete, current)
        convolve(series.subarray(first + size, current + size), k + 1)
        keep(advance, current + size)
        this.scatter(block, advance.outputs + size, forces)
      }
    }
  }

  private runReadings(block: number, at: Values, linearized: boolean): void {
    const { run } = this.recipe.readings()
    this.load(block, at, at)
    if (linearized) laneMemory().fill(0, this.recipe.state, this.recipe.state + (this.width + 2) * LANES)
    run()
  }

  private readingsOf(element: number, linearized: boolean, out: Float64Array): Float64Array {
    const [memory, first] = [laneMemory(), this.recipe.readings().outputs + (element % LANES)]
    for (let k = 0; k < out.length; k++)
      out[k] = memory[first + k * LANES] + (linearized ? memory[first + (out.length + k) * LANES] : 0)
    return out
  }

  private addOutputs({ run, outputs }: Program, forces: Float64Array, at: Values, change?: Values): void {
    for (let block = 0; block < this.blocks; block++) {
      this.load(block, at, change)
      run()
      this.scatter(block, outputs, forces)
    }
  }

  private eachMatrix({ run, outputs }: Program, take: MatrixSink, at: Values, change?: Values): void {
    const { width, symmetric } = this
    const matrix = new Float64Array(width * width)
    for (let element = 0; element < this.count; element++) {
      if (element % LANES === 0) {
        this.load(element / LANES, at, change)
        run()
      }
      const memory = laneMemory()
      let p = outputs + (element % LANES)
      if (!symmetric) for (let k = 0; k < matrix.length; k++, p += LANES) matrix[k] = memory[p]
      for (let i = 0; symmetric && i < width; i++) {
        for (let j = 0; j <= i; j++, p += LANES) matrix[i * width + j] = matrix[j * width + i] = memory[p]
      }
      take(element, matrix)
    }
  }

  private load(block: number, at?: Values, change?: Values): void {
    const size = this.constants.length / this.blocks
    laneMemory().set(this.constants.subarray(block * size, (block + 1) * size), this.recipe.constants)
    if (at) this.gather(block, at, this.recipe.state)
    if (change) this.gather(block, change, this.recipe.change)
  }

  private gather(block: number, values: Values, to: Register): void {
    const { places } = this
    const memory = laneMemory()
    const size = this.width * LANES
    for (let k = 0, p = block * size; k < size; k++, p++) memory[to + k] = values[places[p]]
    for (let k = 0; k < 2 * LANES; k++) memory[to + size + k] = values[values.length - (k < LANES ? 2 : 1)]
  }

  private scatter(block: number, from: Register, forces: Float64Array): void {
    const { places } = this
    const memory = laneMemory()
    const size = this.width * LANES
    const used = Math.min(LANES, this.count - block * LANES)
    for (let k = 0, p = block * size; k < size; k++, p++) if (k % LANES < used) forces[places[p]] += memory[from + k]
  }
}
