import { storedParams } from '../../src/graph/catalogue'
import type { ParamSpec } from '../../src/graph/param'
import { rotateAbout } from '../../src/mesh/transform'
import { add, AXES, dot3, times, unitAxis, vec3, type Vec3 } from '../../src/mesh/vec3'
import type { Path } from './compare'
import { definitionOf, idsGiving, insertAfter, mapNodes, node, type SketchNode } from './sketch'
import type { Specimen } from './specimen'

export interface FrameOptions {
  /** What a unit of each becomes. */
  readonly length?: number
  readonly force?: number
  readonly time?: number
  /** −1 along an axis that is mirrored. */
  readonly signs?: Vec3
  readonly axis?: Vec3
  readonly angle?: number
  readonly shift?: Vec3
}

/** A support or a plane of symmetry would not lie along the axes of the new frame. */
export class Oblique extends Error {}

const POINTS = ['at', 'point', 'from', 'to']
const AXIAL_VECTORS = ['moment']

/** Other units and axes to state a model in. Parameters are converted by the dimensions that their nodes declare. */
export class Frame {
  private readonly options: Required<FrameOptions>
  /** Where the old axes point. */
  private readonly images: readonly Vec3[]

  constructor(options: FrameOptions) {
    const same = {
      length: 1,
      force: 1,
      time: 1,
      signs: [1, 1, 1],
      axis: [0, 0, 1],
      angle: 0,
      shift: [0, 0, 0],
    } as const
    const { signs, axis, angle } = (this.options = { ...same, ...options })
    this.images = signs
      .map((sign, k) => rotateAbout(axis, angle, times(unitAxis(k), sign)))
      .map((image) => vec3(image.map((x) => (Math.abs(x) < 1e-14 ? 0 : x))))
  }

  restate(specimen: Specimen): Specimen {
    const { length, signs, axis, angle, shift } = this.options
    const moved = node('mesh.transform', { scale: times(signs, length), axis, angle, translation: shift })
    const nodes = mapNodes(specimen.nodes, (each, id) =>
      each.type.startsWith('mesh.') ? each : this.convert(each, id),
    )
    return {
      nodes: insertAfter(nodes, idsGiving(nodes, 'mesh').at(-1)!, { moved }),
      size: length * specimen.size,
      points: specimen.points.map((point) => this.place(point)),
      goal: this.convertGoal(specimen.goal),
    }
  }

  /** A path of the restated model, in the old frame. */
  restore({ path, events }: Path, isFlow: boolean): Path {
    const unit = this.factorOf(isFlow ? 'length / time' : 'length')
    const probes = Object.entries(path.probes).map(([name, values]) => {
      if (name.startsWith('p')) return [name, values.map((value) => value / this.factorOf('force / area'))]
      const image = this.images['xyz'.indexOf(name.at(-1)!)]
      const vectorAt = (k: number): Vec3 => vec3(AXES.map((axis) => path.probes[name.slice(0, -1) + axis]?.[k] ?? 0))
      return [name, values.map((_, k) => dot3(image, vectorAt(k)) / unit)]
    })
    return { path: { ...path, probes: Object.fromEntries(probes) }, events }
  }

  private convertGoal(goal: Specimen['goal']): Specimen['goal'] {
    if (!goal.until) return goal
    const [point, old] = [goal.until.slice(0, -1), goal.until.slice(-1)]
    const [axis] = this.axesSpanning([old])
    const sign = this.images['xyz'.indexOf(old)]['xyz'.indexOf(axis)]
    return { ...goal, until: point + axis, target: sign * this.options.length * goal.target }
  }

  private convert(each: SketchNode, id: string): SketchNode {
    const definition = definitionOf(each)
    // Turning up and axis away from their defaults would change what a rod's automatic orientation means.
    if (definition.params.orientation) each = { ...each, params: { orientation: 'carried', ...each.params } }
    const stored = storedParams({ id, ...each }, definition)
    const changed = Object.entries(definition.params)
      .map(([name, spec]) => [name, this.convertParam(name, spec, stored[name])] as const)
      .filter(([name, value]) => String(value) !== String(stored[name]))
    return { ...each, params: { ...each.params, ...Object.fromEntries(changed) } }
  }

  private convertParam(name: string, spec: ParamSpec, value: unknown): unknown {
    const factor = this.factorOf('dimension' in spec ? spec.dimension : undefined)
    if (spec.kind === 'number') return factor * (value as number)
    if (spec.kind === 'where') return this.substitute(value as string)
    if (spec.kind === 'vector') {
      // These count only in other axes, which no family uses.
      if (['xAxis', 'zAxis', 'origin'].includes(name)) return value
      if (POINTS.includes(name)) return this.place(value as Vec3)
      // These are in the axes of a rod's section.
      if (['stretching', 'bending', 'curvature'].includes(name)) return times(value as Vec3, factor)
      const handedness = AXIAL_VECTORS.includes(name) ? this.options.signs.reduce((a, b) => a * b) : 1
      return times(this.turn(value as Vec3), handedness * factor)
    }
    if (spec.kind === 'formulas') {
      const formulas = (value as unknown[]).map((formula) => this.substitute(String(formula)))
      return AXES.map((_, i) => sumOf(this.images.map((image, k) => [factor * image[i], formulas[k]])))
    }
    if (name === 'normal') return this.axesSpanning([value as string])[0]
    if (name === 'fix') {
      return ['u', 'r'].flatMap((kind) => {
        const held = (value as string[]).filter(([letter]) => letter === kind).map(([, axis]) => axis)
        return this.axesSpanning(held).map((axis) => kind + axis)
      })
    }
    return value
  }

  private factorOf(dimension: string = ''): number {
    const { length, force, time } = this.options
    const units = { length, force, time, area: length ** 2, volume: length ** 3, mass: (force * time ** 2) / length }
    const [above, below = 1] = dimension.split(' / ').map((product) =>
      product.split(' × ').reduce((factor, word) => {
        const [, name, power] = /^(.*?)(²?)$/.exec(word)!
        const unit = { '': 1, 1: 1, degrees: 1, ...units }[name]
        if (unit === undefined) throw new Error(`The dimension "${dimension}" is not known. Add it to Frame.`)
        return factor * unit ** (power ? 2 : 1)
      }, 1),
    )
    return above / below
  }

  private turn(vector: Vec3): Vec3 {
    return this.images.map((image, k) => times(image, vector[k])).reduce(add)
  }

  private place(point: Vec3): Vec3 {
    return add(times(this.turn(point), this.options.length), this.options.shift)
  }

  /** A formula or a selection of the old coordinates, in the new ones. */
  private substitute(text: string): string {
    const { length, shift } = this.options
    return text.replace(/near\(([^)]*)\)|\b[xyz]\b/g, (name, point?: string) => {
      if (point) return near(this.place(vec3(point.split(',').map(Number))))
      const image = this.images['xyz'.indexOf(name)]
      return `(${sumOf(AXES.map((axis, i) => [image[i] / length, shift[i] ? `${axis} - (${shift[i]})` : axis]))})`
    })
  }

  private axesSpanning(old: readonly string[]): string[] {
    return AXES.filter((_, i) => {
      const share = old.reduce((sum, axis) => sum + this.images['xyz'.indexOf(axis)][i] ** 2, 0)
      if (Math.abs(share - Math.round(share)) > 1e-12) throw new Oblique()
      return share > 0.5
    })
  }
}

export const near = (point: Vec3): string => `near(${point.join(', ')})`

const sumOf = (terms: readonly (readonly [number, string])[]): string =>
  terms
    .filter(([factor, formula]) => factor !== 0 && formula !== '0')
    .map(([factor, formula]) => (factor === 1 ? `(${formula})` : `(${factor})*(${formula})`))
    .join(' + ') || '0'
