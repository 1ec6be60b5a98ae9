import { checkCells, type Mesh } from '../mesh'
import { buildGrid } from './grid'
import { cellsAlong, growing, reversed, type Span } from './spacing'

/** An inlet that ends at x = 0, in a channel of greater height. */
export interface Expansion {
  readonly inletHeight: number
  readonly inletLength: number
  readonly height: number
  readonly length: number
  readonly refinement: number
}

/** Cell sizes at refinement 1, in inlet or step heights: at the corners, and where the slow growth downstream starts. */
const CORNER_SIZE = 0.07
const EDDY_SIZE = 0.35
/** How fast cells grow away from a wall, away from the step along x, and along the eddies. */
const WALL_RATE = 0.45
const CORNER_RATE = 0.3
const EDDY_RATE = 0.04

/** Symmetric about y = 0. */
export function expansionMesh(expansion: Expansion): Mesh {
  const { inletHeight, height } = expansion
  return wideningMesh(expansion, [-height / 2, -inletHeight / 2, inletHeight / 2, height / 2])
}

/** A backward-facing step, with the bottom wall at y = 0. */
export function stepMesh(step: Expansion): Mesh {
  return wideningMesh(step, [0, step.height - step.inletHeight, step.height])
}

/** `levels` are the y of the walls, upwards. The inlet lies between the second and the third. */
function wideningMesh(expansion: Expansion, levels: readonly number[]): Mesh {
  const { inletHeight, inletLength, height, length, refinement } = expansion
  if (height <= inletHeight) {
    throw new Error(`The channel must widen: make height (${height}) greater than inletHeight (${inletHeight}).`)
  }
  const stepHeight = levels[1] - levels[0]
  const size = CORNER_SIZE * Math.min(inletHeight, 2 * stepHeight)
  const fromCorner = (from: number, to: number, rate: number): Span => growing(from, to, { size, rate, refinement })

  const bands = levels.slice(1).map((top, band) => {
    const middle = (levels[band] + top) / 2
    return [fromCorner(levels[band], middle, WALL_RATE), reversed(fromCorner(top, middle, WALL_RATE))]
  })
  const eddySize = EDDY_SIZE * Math.max(inletHeight, stepHeight)
  const eddyStart = (eddySize - size) / CORNER_RATE
  const knee = length < eddyStart + eddySize ? length : eddyStart
  const upstream = reversed(fromCorner(0, -inletLength, CORNER_RATE))
  const downstream = [
    fromCorner(0, knee, CORNER_RATE),
    growing(knee, length, { size: eddySize, rate: EDDY_RATE, refinement }),
  ]
  const [stepRows, inletRows] = bands.map(cellsAlong)
  checkCells(upstream.cells * inletRows + cellsAlong(downstream) * cellsAlong(bands.flat()), 2)

  const facesInlet = (row: number): boolean => row >= stepRows && row < stepRows + inletRows
  return buildGrid({
    axes: [[upstream, ...downstream], bands.flat()],
    omits: ([column, row]) => column < upstream.cells && !facesInlet(row),
    groupOf: (side, [, row]) => (side === 'right' ? 'outlet' : side === 'left' && facesInlet(row) ? 'inlet' : 'sides'),
  }).builder.build()
}
