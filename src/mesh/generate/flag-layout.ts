import { FRAME_RATIO, frameReach, leastGap, STREAM_RATE, type Channel } from './obstacle'
import { geometric, growing, reversed, type Span } from './spacing'

export type FlagChannel = Required<Channel>

/** The spans of the blocks round an obstacle with a flag. Each is measured from the obstacle's centre. */
export interface FlagLayout {
  /** Along x: from the inlet to the frame, from the centre to the frame's front and rear, to the tip, to the outlet. */
  readonly upstream: Span
  readonly front: Span
  readonly rear: Span
  readonly along: readonly Span[]
  readonly wake: readonly Span[]
  /** Along y, up to the frame: ahead of the obstacle, and through and beside the flag. The lower half is their image. */
  readonly ahead: Span
  readonly through: Span
  readonly beside: Span
  /** From the frame to the lower and to the upper wall, as distances. A narrow gap has no cells of its own. */
  readonly outer: readonly [Span, Span]
  readonly layers: number
}

/** At refinement 1, the O-grid has this many cells along an eighth of the obstacle, and this many layers. */
const OCTANT_CELLS = 3
const LAYERS = 5
/** The longest cells along the flag, as a share of the frame's reach. */
const FLAG_CELL = 0.35
/** The cells at the tip, as a share of the flag's thickness. Much smaller ones would fold when it swings. */
const TIP_CELL = 0.6
/** Cells grow quickly away from the tip, and then more slowly along the wake. */
const TIP_RATE = 0.6
const WAKE_RATE = 0.25
/** As a share of the obstacle's size. */
const THICKEST = 0.9

export function flagLayout(channel: FlagChannel): FlagLayout {
  const { length, height, centre, size, flagLength, flagThickness, refinement } = channel
  const [radius, tip] = [size / 2, size / 2 + flagLength]
  // The frame ends on the first half of the flag, which leaves the second half to be graded towards the tip.
  const rear = Math.min(frameReach(channel), radius + flagLength / 2)
  const reach = Math.min(frameReach(channel), 1.5 * rear)
  checkFlag(channel)

  const walls = [centre[1], height - centre[1]]
  const [front, side] = [centre[0], Math.min(...walls)].map((wall) => (wall < 1.25 * reach ? wall : reach))
  const flagCell = FLAG_CELL * reach
  const tipCell = Math.min(Math.max(TIP_CELL * flagThickness, flagCell / 12), flagCell / 3)
  const octant = (to: number): Span => geometric(0, to, OCTANT_CELLS * refinement, FRAME_RATIO)
  const outward = (from: number, to: number): Span =>
    growing(from, to, { size: (reach / OCTANT_CELLS) * Math.sqrt(FRAME_RATIO), rate: STREAM_RATE, refinement })
  const even = (from: number, to: number, cell: number): Span =>
    geometric(from, to, refinement * Math.ceil(Math.abs(to - from) / cell), 1)
  const tipGrowth = { size: tipCell, rate: TIP_RATE, refinement }
  const fromTip = (end: number): Span => {
    const distance = (flagCell - tipCell) / TIP_RATE
    const fits = Math.abs(end - tip) > distance + flagCell / 2
    return growing(tip, fits ? tip + Math.sign(end - tip) * distance : end, tipGrowth)
  }
  const [before, behind] = [fromTip(rear), fromTip(length - centre[0])]
  const [below, above] = walls.map((wall) =>
    wall - side > (side - radius) / 4 ? outward(side, wall) : geometric(side, wall, 0, 1),
  )
  return {
    upstream: reversed(outward(-front, -centre[0])),
    front: octant(-front),
    rear: octant(rear),
    along: [even(rear, before.to, flagCell), reversed(before)],
    wake: [behind, growing(behind.to, length - centre[0], { size: flagCell, rate: WAKE_RATE, refinement })],
    ahead: octant(side),
    through: even(0, flagThickness / 2, tipCell),
    beside: growing(flagThickness / 2, side, tipGrowth),
    outer: [below, above],
    layers: LAYERS * refinement,
  }
}

function checkFlag(channel: FlagChannel): void {
  const { length, centre, size, flagLength, flagThickness } = channel
  if (length - (centre[0] + size / 2 + flagLength) <= leastGap(channel)) {
    throw new Error(`A flag of length ${flagLength} reaches the outlet. Shorten it, or lengthen the channel.`)
  }
  if (flagThickness > THICKEST * size) {
    throw new Error(
      `A flag of thickness ${flagThickness} does not fit on an obstacle of size ${size}. ` +
        `Make it at most ${THICKEST} times that size.`,
    )
  }
  if (Math.min(flagLength, flagThickness) <= 20 * leastGap(channel)) {
    throw new Error(
      `A flag of ${flagLength} × ${flagThickness} is too small to mesh in this channel. ` +
        'Enlarge it, or set its length to 0 for no flag.',
    )
  }
}
