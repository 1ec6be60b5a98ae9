import { computed, type ComputedRef, type Ref } from 'vue'
import type { Field } from '../../graph/solution'
import { rangeOf, scalarsOf, shadesOf, type Component, type Range } from './colours'
import { Cut } from './cut'
import type { Picture } from './picture'
import type { Display } from './settings'
import type { FetchedState } from './fetched-state'

export interface ResultPicture extends Picture {
  readonly field: Field
  /** The component that is shown, at each point. */
  readonly values: Float64Array
  /** Its smallest and largest value, and the range of the colours. They differ for a mode and for a motion. */
  readonly extent: Range
  readonly range: Range
  /** Given if a solid in a flow shows its stress, where the field has no value. */
  readonly stressRange?: Range
  /** Missing if the mesh does not move. */
  readonly scale?: number
}

const named = (fields: readonly Field[], name: string): Field | undefined => fields.find((field) => field.name === name)

/** The range of each component of the displacement. */
type RangeOf = (component: Component) => Range

/** True size if that can be seen. Otherwise, and for a mode, a round factor that makes it about a tenth of the model, or a hundredth of a flow. */
function fittingScale({ source, at }: FetchedState, reach: RangeOf, isFlow: boolean): number {
  const share = reach('magnitude')[1] / source.shape.size
  const arbitrary = 'mode' in at || source.run.kind === 'linear'
  return share === 0 || (share > 0.03 && !arbitrary) ? 1 : Number(((isFlow ? 0.01 : 0.1) / share).toPrecision(1))
}

/** A mode keeps one range through its cycle, or its colours would not change with its size. */
function cycleRange(field: Field, component: Component): Range {
  const most = Math.max(...rangeOf(scalarsOf(field, component)).map(Math.abs))
  return [field.components > 1 && component === 'magnitude' ? 0 : -most, most]
}

function staysInPlane(reach: RangeOf): boolean {
  const [low, high] = reach('z')
  return Math.max(-low, high) <= 1e-9 * reach('magnitude')[1]
}

export function useResultPicture(
  fetched: Ref<FetchedState | undefined>,
  display: Display,
): ComputedRef<ResultPicture | undefined> {
  const streamlinesOn = (displaced?: Float64Array): number[] | undefined => {
    const velocity = named(fetched.value?.fields ?? [], 'velocity')
    return display.streamlines && velocity
      ? fetched.value?.source.shape.streamlines(velocity.values, displaced)
      : undefined
  }
  const streamlines = computed(() => streamlinesOn())

  const whole = computed((): ResultPicture | undefined => {
    if (!fetched.value?.fields.length) return undefined
    const { source, at, fields, reference, envelope } = fetched.value
    const { shape } = source
    const field = named(fields, display.field) ?? fields[0]
    const values = scalarsOf(field, display.component)
    const extent = rangeOf(values)
    const range =
      'mode' in at
        ? cycleRange(named(reference, field.name) ?? field, display.component)
        : (envelope?.ranges.get(field.name)?.[display.component] ?? extent)
    const [displacement, furthest] = [named(fields, 'displacement'), named(reference, 'displacement')]
    const reachOf =
      furthest &&
      ((component: Component): Range =>
        envelope?.ranges.get('displacement')?.[component] ?? rangeOf(scalarsOf(furthest, component)))
    const isFlow = named(fields, 'velocity') !== undefined
    const stress = isFlow ? named(fields, 'vonMises') : undefined
    const stressRange = stress?.values.some((own, i) => own >= 0 && Number.isNaN(values[i]))
      ? (envelope?.ranges.get(stress.name)?.magnitude ?? rangeOf(stress.values))
      : undefined
    const second = stress && stressRange && shadesOf(stress.values, stressRange)
    const common = {
      stressRange,
      shape,
      field,
      values,
      extent,
      range,
      shades: shadesOf(values, range).map((shade, i) =>
        second && Number.isNaN(shade) ? 2 + Math.min(1, second[i]) : shade,
      ),
      edges: display.edges ?? displacement !== undefined,
      plan: shape.isFlat && (!reachOf || staysInPlane(reachOf)),
    }
    if (!displacement || !furthest || !reachOf) return { ...common, streamlines: streamlines.value }
    // A flow belongs to its mesh as that has truly moved.
    const scale =
      display.scale !== 'auto'
        ? display.scale
        : isFlow && !('mode' in at)
          ? 1
          : fittingScale(fetched.value, reachOf, isFlow)
    const reach = (envelope?.sweep ?? [furthest.values]).map((values) => shape.displaced(values, scale))
    const displaced = shape.displaced(displacement.values, scale)
    return { ...common, scale, displaced, reach, streamlines: streamlinesOn(displaced) }
  })

  return computed(() => {
    const [picture, { cutAxis, cutNormal, cutFraction: fraction, cutFlipped: flipped }] = [whole.value, display]
    if (!picture?.shape.isVolume || cutAxis < 0) return picture
    const { shape, displaced = shape.points } = picture
    const normal = cutAxis > 2 ? cutNormal : [0, 0, 0].with(cutAxis, 1)
    return { ...picture, cut: new Cut(displaced, shape.pieces.tetrahedra, { normal, fraction, flipped }) }
  })
}
