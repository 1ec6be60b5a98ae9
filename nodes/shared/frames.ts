import { RodBody } from '../../src/fem/elements/rod/rod'
import { Tubes } from '../../src/fem/elements/rod/tubes'
import { Fields } from '../../src/fem/fields'
import { Model } from '../../src/fem/model'
import type { Solvable } from '../../src/fem/solvable'
import type { Solution } from '../../src/graph/solution'
import type { State } from '../../src/solve/problem'
import type { NeutralMode } from '../../src/solve/stability/test'

/** The memory that one run may spend on states, and the fewest that it keeps whatever their size. */
const [BYTES, FEWEST] = [48e6, 8]

const fieldsByModel = new WeakMap<Model, Fields | Tubes>()

function drawingOf(model: Model): Fields | Tubes {
  const { mesh, bodies } = model.site
  return bodies.every((body) => body instanceof RodBody) ? new Tubes(mesh, bodies) : new Fields(model)
}

/** The states of a run. When they grow too many, every second one is dropped. */
export class Frames {
  private kept: { index: number; state: State }[] = []
  private readonly modes: { label: string; mode: NeutralMode }[] = []
  private stride = 1
  private count = 0

  constructor(
    private readonly model: Solvable,
    private readonly linearized: boolean,
  ) {}

  get latest(): State | undefined {
    return this.kept.at(-1)?.state
  }

  add(state: State): void {
    if (this.kept.length > Math.max(2 * FEWEST, BYTES / state.byteLength)) this.stride *= 2
    this.kept = [...this.kept.filter(({ index }) => index % this.stride === 0), { index: this.count++, state }]
  }

  addMode(label: string, mode: NeutralMode): void {
    this.modes.push({ label, mode })
  }

  solution(parts?: Int32Array): Solution | undefined {
    const { model, kept, linearized } = this
    if (!(model instanceof Model)) return undefined
    const fields = (): Fields | Tubes => {
      const known = fieldsByModel.get(model) ?? drawingOf(model)
      fieldsByModel.set(model, known)
      return known
    }
    return {
      geometry: () => fields().geometry,
      frames: kept.map(({ index }) => index),
      fields(frame) {
        const drawing = fields()
        const partition = parts && drawing instanceof Fields ? [drawing.partition(parts)] : []
        return [...drawing.of(model.snapshot(kept[frame].state, linearized)), ...partition]
      },
      modes: this.modes.map(({ label, mode: { shape, quadrature } }) => ({
        label,
        fields(phase) {
          const now = shape.map((value, i) => value * Math.cos(phase) - (quadrature?.[i] ?? 0) * Math.sin(phase))
          return fields()
            .of(model.modeSnapshot(now))
            .filter(({ name }) => name !== 'reaction')
        },
      })),
    }
  }
}
