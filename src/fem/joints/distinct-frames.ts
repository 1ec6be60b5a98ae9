import { dot3 } from '../../mesh/vec3'
import { SMOOTH, type Frame } from '../frames/frame'
import { quaternion } from '../frames/quaternion'
import type { BlockPoint } from './incidence'

/** A frame that is exact and resists every turn leads before one of a surface, and a complete one before a director. */
export const rankOf = ({ parametrization, normal }: Frame): number =>
  2 * Number(parametrization === quaternion) + Number(parametrization.isComplete) + Number(!normal)

export const isSmooth = (frames: readonly Frame[]): boolean =>
  frames.every(({ normal }) => normal && frames[0].normal && Math.abs(dot3(normal, frames[0].normal)) > SMOOTH)

/** The first part of a mean frame stands in for it. */
export const keyOf = (frame: Frame): string => [...(frame.parts?.[0] ?? frame).coordinates[0].keys()].join()

/** Elements that share their rotations give one frame. If they form a fold, it has no normal. */
export function distinctFrames(points: readonly BlockPoint[]): Frame[] {
  const frames = new Map<string, Frame>()
  for (const { block, element, xi } of points) {
    const frame = block.frameAt?.(element, xi)
    if (!frame) continue
    const known = frames.get(keyOf(frame)) ?? frame
    frames.set(keyOf(frame), isSmooth([known, frame]) ? known : { ...known, normal: undefined })
  }
  return [...frames.values()]
}
