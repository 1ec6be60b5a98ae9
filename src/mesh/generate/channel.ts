import { checkCells, type Mesh } from '../mesh'
import { add, subtract, times, type Vec3 } from '../vec3'
import { flagChannelMesh } from './flag-channel'
import { buildGrid, gridIndices, type Grid, type GridIndex } from './grid'
import { FRAME_RATIO, frameReach, LAYER_RATIO, SQUARE_RATIO, STREAM_RATE, type Channel } from './obstacle'
import { cellsAlong, geometric, growing, positionsAlong, reversed, type Span } from './spacing'

/** At refinement 1, the O-grid has this many cells along an eighth of the obstacle, and this many layers. */
const OCTANT_CELLS = 4
const LAYERS = 6
/** Beyond the frame, cells grow slowly in the wake. */
const WAKE_RATE = 0.06

/** An axis from wall to wall. The two spans in the middle cross the frame, and meet at the obstacle's centre. */
type FramedAxis = readonly [before: Span, low: Span, high: Span, after: Span]

/** A grid with a rectangular frame cut out of it, and an O-grid between that frame and the obstacle. */
export function channelMesh(channel: Channel): Mesh {
  const { flagLength = 0, flagThickness = 0 } = channel
  if (flagLength > 0) return flagChannelMesh({ ...channel, flagLength, flagThickness })
  const axes = framedAxes(channel)
  const [octant, layers] = [OCTANT_CELLS * channel.refinement, LAYERS * channel.refinement]
  const [columns, rows] = axes.map(cellsAlong)
  checkCells(columns * rows - 4 * octant ** 2 + 8 * octant * layers, 2)

  const frameStart = axes.map(([before]) => before.cells)
  const grid = buildGrid({
    axes,
    omits: (cell) => cell.every((i, axis) => i >= frameStart[axis] && i < frameStart[axis] + 2 * octant),
    groupOf: () => undefined,
  })
  for (let j = 0; j <= 2 * rows; j++) grid.builder.addToGroup('inlet', [grid.nodeAt([0, j])])
  for (let j = 0; j <= 2 * rows; j++) grid.builder.addToGroup('outlet', [grid.nodeAt([2 * columns, j])])
  for (let i = 0; i <= 2 * columns; i++)
    grid.builder.addToGroup('sides', [grid.nodeAt([i, 0]), grid.nodeAt([i, 2 * rows])])
  const centreNode = frameStart.map((start) => 2 * (start + octant))
  addOGrid(grid, spokesOf(channel, octant, centreNode), layers)
  return grid.builder.build()
}

function framedAxes(channel: Channel): FramedAxis[] {
  const { length, height, centre, refinement } = channel
  const reach = frameReach(channel)
  const edgeCell = (reach / OCTANT_CELLS) * Math.sqrt(FRAME_RATIO)
  const outward = (from: number, wall: number, rate: number): [Span, Span] => {
    // A wall just beyond the frame becomes the frame, so that no sliver lies between them.
    const frame = Math.abs(wall - from) < 1.25 * reach ? wall : from + Math.sign(wall - from) * reach
    return [
      geometric(from, frame, OCTANT_CELLS * refinement, FRAME_RATIO),
      growing(frame, wall, { size: edgeCell, rate, refinement }),
    ]
  }
  return [length, height].map((end, axis) => {
    const [low, before] = outward(centre[axis], 0, STREAM_RATE)
    return [reversed(before), reversed(low), ...outward(centre[axis], end, axis === 0 ? WAKE_RATE : STREAM_RATE)]
  })
}

/** A straight line of nodes, from a point of the obstacle to a node of the frame. */
interface Spoke {
  readonly foot: Vec3
  readonly tip: GridIndex
}

// prettier-ignore
const QUARTER_TURNS = [[1, 0], [0, 1], [-1, 0], [0, -1]]

/** Counter-clockwise: the side that faces +x, and its three turns. */
function spokesOf({ obstacle, centre, size }: Channel, octant: number, centreNode: GridIndex): Spoke[] {
  const shares = positionsAlong([geometric(0, 1, octant, obstacle === 'square' ? SQUARE_RATIO : 1)])
  const half = 2 * octant
  return QUARTER_TURNS.flatMap(([cos, sin]) => {
    const turned = (about: readonly number[], x: number, y: number): Vec3 => [
      about[0] + cos * x - sin * y,
      about[1] + sin * x + cos * y,
      0,
    ]
    return Array.from({ length: 2 * half }, (_, k) => {
      const share = Math.sign(k - half) * shares[Math.abs(k - half)]
      const angle = (share * Math.PI) / 4
      const [x, y] = obstacle === 'circle' ? [Math.cos(angle), Math.sin(angle)] : [1, share]
      return { foot: turned(centre, (x * size) / 2, (y * size) / 2), tip: turned(centreNode, half, k - half) }
    })
  })
}

function addOGrid({ builder, nodeAt }: Grid, spokes: readonly Spoke[], layers: number): void {
  const shares = positionsAlong([geometric(0, 1, layers, LAYER_RATIO)]).slice(0, -1)
  const nodes = spokes.map(({ foot, tip }) => {
    const spoke = subtract(builder.pointOf(nodeAt(tip)), foot)
    return [...shares.map((share) => builder.addNode(add(foot, times(spoke, share)))), nodeAt(tip)]
  })
  for (const [foot] of nodes) builder.addToGroup('obstacle', [foot])
  const places = [...gridIndices([3, 3])]
  for (const [layer, sector] of gridIndices([layers, spokes.length / 2])) {
    builder.addCell(places.map(([i, j]) => nodes[(2 * sector + j) % spokes.length][2 * layer + i]))
  }
}
