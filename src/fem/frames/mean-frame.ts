import { add, dot3, normalize, length3, times, type Vec3 } from '../../mesh/vec3'
import { blendForms } from '../dofs/linear-form'
import type { Frame } from './frame'

/** The weighted mean of frames that have one parametrization. Frames of no weight are left out. */
export function meanFrame(weights: readonly number[], frameOf: (k: number) => Frame): Frame {
  const counted = [...weights.keys()].filter((k) => Math.abs(weights[k]) > 1e-9)
  const frames = counted.map(frameOf)
  if (frames.length === 1) return frames[0]

  const [{ parametrization, normal: first, stiffness }] = frames
  const signed = frames.map(
    ({ normal }, k) => weights[counted[k]] * (normal && first ? Math.sign(dot3(normal, first)) : 1),
  )
  const sum = first && frames.reduce<Vec3>((v, { normal = first }, k) => add(v, times(normal, signed[k])), [0, 0, 0])
  // The coordinates of a director are the change of its normal, so they share its sign and its length.
  const factors =
    parametrization.isComplete || !sum ? counted.map((k) => weights[k]) : signed.map((weight) => weight / length3(sum))
  const coordinates = blendForms(
    factors,
    frames.map((frame) => frame.coordinates),
  )
  return { parametrization, coordinates, normal: sum && normalize(sum), stiffness }
}
