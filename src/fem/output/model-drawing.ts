import { displacement, velocity } from '../dofs/fields'
import type { Model } from '../model/model'
import { CellDrawing } from './cell-drawing'
import type { Drawing, PointField, StateView } from './reader'

/** All elements of a model, for the 3D view and for export. A field is NaN on the elements that do not have it. */
export class ModelDrawing implements Drawing {
  readonly geometry: Drawing['geometry']
  private readonly cells?: CellDrawing
  private readonly drawings: readonly Drawing[]
  /** The number of the first point of each, and then the count of all. */
  private readonly starts = [0]

  constructor(model: Model) {
    const { blocks, coupling } = model.discretization
    const plain = coupling?.fluids ?? blocks.filter((block) => !block.drawing)
    if (plain.length > 0) this.cells = new CellDrawing(model, plain, coupling && [velocity, displacement])
    // A solid in a flow has points of its own, so that no field of one bleeds into the other.
    const solids = coupling?.solids.length ? new CellDrawing(model, coupling.solids, [displacement]) : undefined
    const drawn = [...blocks, ...(model.loading.interactions?.all ?? [])]
    this.drawings = [this.cells, solids, ...drawn.map((each) => each.drawing?.())].filter((each) => each !== undefined)
    for (const [k, { geometry }] of this.drawings.entries())
      this.starts.push(this.starts[k] + geometry.points.length / 3)
    this.geometry = {
      points: this.joined(
        3,
        this.drawings.map(({ geometry }) => geometry.points),
      ),
      blocks: this.drawings.flatMap(({ geometry }, k) =>
        geometry.blocks.map(({ shape, nodes }) => ({ shape, nodes: nodes.map((node) => node + this.starts[k]) })),
      ),
    }
  }

  /** `parts` gives the substructure of each unknown. */
  fields(view: StateView, onlyMotion: boolean = false, parts?: Int32Array): PointField[] {
    const own = this.drawings.map((drawing) => drawing.fields(view, onlyMotion))
    if (parts && this.cells) own[0].push(this.cells.partition(parts))
    if (own.length === 1) return own[0]
    const sizes = new Map(own.flat().map(({ name, components }) => [name, components]))
    return [...sizes].map(([name, components]) => ({
      name,
      components,
      values: this.joined(
        components,
        own.map((fields) => fields.find((field) => field.name === name)?.values),
      ),
    }))
  }

  private joined(components: number, pieces: readonly (Float64Array | undefined)[]): Float64Array {
    const values = new Float64Array(components * this.starts[pieces.length]).fill(NaN)
    pieces.forEach((piece, k) => piece && values.set(piece, components * this.starts[k]))
    return values
  }
}
