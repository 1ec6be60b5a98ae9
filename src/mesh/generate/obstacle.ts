export interface Channel {
  readonly length: number
  readonly height: number
  readonly obstacle: 'circle' | 'square'
  readonly centre: readonly number[]
  /** The diameter or the side. */
  readonly size: number
  /** From the obstacle's rear point. Without it, or with 0, there is no flag. */
  readonly flagLength?: number
  readonly flagThickness?: number
  readonly refinement: number
}

/** Size ratios: outer layer to inner, the frame's corners to its middles, and a square's corners to its middles. */
export const LAYER_RATIO = 10
export const FRAME_RATIO = 1.5
export const SQUARE_RATIO = 0.25
/** Beyond the frame and outside the wake, cells grow quickly. */
export const STREAM_RATE = 0.3

/** A smaller gap is within the tolerance of selections. */
export const leastGap = ({ length, height }: Channel): number => 1e-6 * Math.hypot(length, height)

/** How far the frame of the O-grid lies from the obstacle's centre, where no wall is in its way. */
export function frameReach(channel: Channel): number {
  const { length, height, size } = channel
  const [x, y] = channel.centre
  const clearance = Math.min(x, length - x, y, height - y)
  if (clearance - size / 2 <= leastGap(channel)) {
    throw new Error(
      `An obstacle of size ${size} at (${x}, ${y}) touches or leaves the ${length} × ${height} channel. ` +
        'Move its centre, or make it smaller.',
    )
  }
  // Near a wall the frame shrinks on all sides, or the O-grid would be sheared.
  return Math.min(2 * size, 1.5 * clearance)
}
