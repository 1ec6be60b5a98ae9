import { checkUnknowns, nodeCount, pointOf, type Mesh } from '../../mesh/mesh'
import { formatPoint } from '../../mesh/vec3'
import type { Field } from './fields'
import { formOf, type LinearForm } from './linear-form'

/**
 * Numbers the unknowns as elements and constraints ask for them, so that parts which share a node share its fields.
 * A model's values are laid out in this order:
 *
 *     the unknowns at nodes | the unknowns on cells | the history of the materials | the two load factors
 */
export class DofHandler {
  /** The nodes that have more than one copy of a field. */
  readonly repeated = new Set<number>()
  private readonly tables = new Map<Field, Int32Array>()
  /** For each unknown at a node. */
  private readonly fields: Field[] = []
  private readonly nodes: number[] = []
  private readonly components: number[] = []
  /** Factors on the scale of the field, by unknown. */
  private readonly factors = new Map<number, number>()
  private readonly cellScales: number[] = []
  private readonly stretches = new Map<Field, number>()
  private historySize = 0

  constructor(private readonly mesh: Mesh) {}

  /** The number of unknowns at nodes, which are those of the sparse matrix. */
  get nodal(): number {
    return this.nodes.length
  }

  get count(): number {
    return this.nodal + this.cellScales.length
  }

  /** The length of a model's values. */
  get valueCount(): number {
    return this.count + this.historySize + 2
  }

  /** The unknowns of these fields at each of the nodes, node by node. Those that are new are created. */
  add(fields: readonly Field[], nodes: ArrayLike<number>, mostComponents: number = Infinity): Int32Array {
    const sizes = fields.map(({ components }) => Math.min(components.length, mostComponents))
    const tables = fields.map((field) => this.table(field))
    const added = new Int32Array(nodes.length * sizes.reduce((a, b) => a + b))
    for (let i = 0, k = 0; i < nodes.length; i++) {
      for (let f = 0; f < fields.length; f++) {
        const first = nodes[i] * fields[f].components.length
        for (let c = 0; c < sizes[f]; c++) {
          if (tables[f][first + c] < 0) tables[f][first + c] = this.addOne(fields[f], nodes[i], c)
          added[k++] = tables[f][first + c]
        }
      }
    }
    checkUnknowns(this.nodal)
    return added
  }

  /** A further copy of a field at a node, such as a second director on a fold. */
  addCopy(field: Field, node: number): Int32Array {
    this.repeated.add(node)
    return Int32Array.from(field.components, (_, c) => this.addOne(field, node, c))
  }

  /** One unknown that `find` does not give. `factor` multiplies the scale of its field. */
  addOne(field: Field, node: number, component: number = 0, factor: number = 1): number {
    this.fields.push(field)
    this.components.push(component)
    if (factor !== 1) this.factors.set(this.nodal, factor)
    return this.nodes.push(node) - 1
  }

  /** Adds unknowns that belong to one cell each, with their scales. Returns the number of the first among such unknowns. */
  addOnCells(scales: Float64Array): number {
    for (const scale of scales) this.cellScales.push(scale)
    return this.cellScales.length - scales.length
  }

  /** The place of an unknown on a cell. It is final only once all nodal unknowns have been added. */
  onCell(number: number): number {
    return this.nodal + number
  }

  /** Reserves room for a material's history. Returns a function that finds it among a model's values. */
  addHistory(size: number): (values: Float64Array) => Float64Array {
    // The first entry is the mode of the laws.
    const first = this.historySize || Number(size > 0)
    this.historySize = first + size
    return (values) => values.subarray(this.count + first, this.count + first + size)
  }

  /** One of `LAW_MODES`, if the model has a history. */
  lawModeOf(values: Float64Array): number {
    return values[this.count]
  }

  /** The unknown of each component of a field, node by node. It is negative where no element has one. */
  table(field: Field): Int32Array {
    let table = this.tables.get(field)
    if (!table)
      this.tables.set(field, (table = new Int32Array(field.components.length * nodeCount(this.mesh)).fill(-1)))
    return table
  }

  /** Negative if no element has this unknown. */
  find(field: Field, node: number, component: number = 0): number {
    return this.table(field)[field.components.length * node + component]
  }

  /** A form for each component of a field at a node. That of a missing component is empty. */
  formsAt(field: Field, node: number): LinearForm[] {
    return field.components.map((_, c) =>
      this.find(field, node, c) < 0 ? new Map() : formOf(this.find(field, node, c)),
    )
  }

  fieldOf(unknown: number): Field {
    return this.fields[unknown]
  }

  nodeOf(unknown: number): number {
    return this.nodes[unknown]
  }

  /** Multiplies the scale of a field, and leaves its equations as they are. So a displacement can count as a velocity. */
  stretch(field: Field, factor: number): void {
    this.stretches.set(field, factor)
  }

  /** What each unknown must be divided by to become a length or a velocity, on cells of this length. */
  scales(length: number): Float64Array {
    const scales = this.weights(length)
    for (const [stretched, factor] of this.stretches)
      this.fields.forEach((field, i) => (scales[i] *= field === stretched ? factor : 1))
    return scales
  }

  /** What each equation must be multiplied by to become a force. */
  weights(length: number): Float64Array {
    const scales = new Float64Array(this.count)
    this.fields.forEach((field, i) => (scales[i] = field.scale(length)))
    for (const [unknown, factor] of this.factors) scales[unknown] *= factor
    scales.set(this.cellScales, this.nodal)
    return scales
  }

  describe(unknown: number): string {
    return `${this.fields[unknown].components[this.components[unknown]]} at ${this.placeOf(this.nodes[unknown])}`
  }

  placeOf(node: number): string {
    return formatPoint(pointOf(this.mesh, node))
  }
}
