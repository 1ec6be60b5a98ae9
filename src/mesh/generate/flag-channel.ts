import { MeshBuilder } from '../builder'
import { checkCells, type Mesh } from '../mesh'
import { flagLayout, type FlagChannel, type FlagLayout } from './flag-layout'
import { gridIndices } from './grid'
import { LAYER_RATIO, SQUARE_RATIO } from './obstacle'
import { cellsAlong, geometric, positionsAlong, type Span } from './spacing'

/** From the obstacle's centre. Blocks compute their common nodes from the same numbers, so these agree exactly. */
type Point = readonly [x: number, y: number]

/** Nodes by their two indices, the second a quarter turn counter-clockwise from the first. */
type Block = readonly (readonly Point[])[]

/** A straight line of nodes, from the obstacle to the frame. */
type Spoke = readonly [foot: Point, end: Point]

const between = (a: number, b: number, share: number): number => a * (1 - share) + b * share
const negated = (values: readonly number[]): number[] => values.map((value) => -value).reverse()
const mirrored = (half: readonly number[]): number[] => [...negated(half), ...half.slice(1)]
const rectangle = (xs: readonly number[], ys: readonly number[]): Block => xs.map((x) => ys.map((y) => [x, y]))

/** An O-grid round the obstacle and rows of cells behind it. The flag is the middle rows of both. */
export function flagChannelMesh(channel: FlagChannel): Mesh {
  const layout = flagLayout(channel)
  checkCells(countCells(layout), 2)
  const { upstream, front, rear, along, wake, ahead, outer } = layout
  const xs = [
    ...positionsAlong([upstream]).slice(0, -1),
    ...positionsAlong([front]).reverse(),
    ...positionsAlong([rear, ...along, ...wake]).slice(1),
  ]
  const [below, above] = outer.map((span) => positionsAlong([span]))
  const ring = oGrid(spokesOf(channel, layout), layout.layers)
  const blocks = [
    rectangle(xs, negated(below)),
    rectangle(positionsAlong([upstream]), mirrored(positionsAlong([ahead]))),
    ring,
    downstream(layout),
    rectangle(xs, above),
  ]

  const builder = new MeshBuilder()
  const nodes = new Map<string, number>()
  const widened = widening(channel, layout)
  const nodeAt = ([x, y]: Point): number => {
    const known = nodes.get(`${x} ${y}`)
    if (known !== undefined) return known
    const node = builder.addNode([channel.centre[0] + x, channel.centre[1] + widened(y), 0])
    nodes.set(`${x} ${y}`, node)
    if (x === xs[0]) builder.addToGroup('inlet', [node])
    if (x === xs.at(-1)) builder.addToGroup('outlet', [node])
    if (-y === below.at(-1) || y === above.at(-1)) builder.addToGroup('sides', [node])
    return node
  }
  const [fluid, flag] = [new Set<number>(), new Set<number>()]
  const places = [...gridIndices([3, 3])]
  for (const block of blocks) {
    for (const [column, row] of gridIndices([(block.length - 1) / 2, (block[0].length - 1) / 2])) {
      const points = places.map(([i, j]) => block[2 * column + i][2 * row + j])
      const [x, y] = points[4]
      const region = x > 0 && x < wake[0].from && Math.abs(y) < layout.through.to ? flag : fluid
      const cell = points.map(nodeAt)
      builder.addCell(cell)
      for (const node of cell) region.add(node)
    }
  }
  const obstacle = ring[0].map(nodeAt)
  const [wetted, root] = [[...fluid], obstacle].map((group) => group.filter((node) => flag.has(node)))
  for (const [name, group] of Object.entries({ obstacle, fluid, flag, interface: wetted, root })) {
    builder.addToGroup(name, group)
  }
  return builder.build()
}

function countCells({ upstream, front, rear, along, wake, ahead, through, beside, outer, layers }: FlagLayout): number {
  return (
    cellsAlong([upstream, front, rear, ...along, ...wake]) * cellsAlong(outer) +
    2 * upstream.cells * ahead.cells +
    2 * layers * cellsAlong([through, beside, rear, front, ahead]) +
    2 * cellsAlong([...along, ...wake]) * cellsAlong([through, beside])
  )
}

/** The frame is symmetric about the flag. Where a wall lies just beyond it, its outer part is stretched to the wall. */
function widening({ size }: FlagChannel, { outer }: FlagLayout): (y: number) => number {
  return (y) => {
    const { from, to, cells } = outer[y < 0 ? 0 : 1]
    const start = (size / 2 + from) / 2
    const share = cells > 0 ? 0 : Math.max(0, (Math.abs(y) - start) / (from - start))
    return y + Math.sign(y) * (to - from) * share ** 2
  }
}

/** From the frame to the outlet. Behind the tip the rows fan out to equal heights, so that the wake has no slivers. */
function downstream({ along, wake, through, beside }: FlagLayout): Block {
  const xs = positionsAlong([...along, ...wake])
  const ys = mirrored(positionsAlong([through, beside]))
  const [tip, side, last] = [wake[0].from, beside.to, ys.length - 1]
  const fanEnd = xs.find((x, i) => i % 2 === 0 && x >= tip + 2 * side) ?? tip + 2 * side
  return xs.map((x) => {
    const share = Math.min(Math.max((x - tip) / (fanEnd - tip), 0), 1)
    return ys.map((y, j) => [x, y + share * (side * ((2 * j) / last - 1) - y)])
  })
}

/** The upper half, counter-clockwise from the middle of the flag. */
function spokesOf({ obstacle, size }: FlagChannel, { front, rear, ahead, through, beside }: FlagLayout): Spoke[] {
  const radius = size / 2
  const isRound = obstacle === 'circle'
  // A foot is given by its place on a side of the obstacle: an angle on a circle, and a distance on a square.
  const placeAt = (offset: number): number => (isRound ? Math.asin(Math.min(offset / radius, 1)) : offset)
  const footAt = (place: number): Point =>
    isRound ? [radius * Math.cos(place), radius * Math.sin(place)] : [radius, place]
  const placesAlong = ({ cells }: Span, from: number, to: number): number[] =>
    positionsAlong([geometric(from, to, cells, isRound ? 1 : SQUARE_RATIO)])
  const root = placeAt(through.to)
  // On a circle, the rear and the top share the arc that the flag leaves free.
  const [corner, rearCorner, topCorner] = isRound
    ? [0, root, -root].map((by) => (Math.PI / 2 + by) / 2)
    : [radius, radius, radius]

  // No spoke slopes towards the flag, since it could then cut into the obstacle.
  const ys = positionsAlong([through, beside])
  const besidePlaces = placesAlong(beside, root, rearCorner)
  const rearPlaces = ys
    .map((y, j) => Math.min(placeAt(y), besidePlaces[Math.max(j - 2 * through.cells, 0)]))
    .map((place, j, places) => (j % 2 === 0 ? place : (places[j - 1] + places[j + 1]) / 2))
  const top = (span: Span, to: number): Spoke[] => {
    const xs = positionsAlong([span])
    return placesAlong(span, 0, to)
      .map(footAt)
      .map(([y, x], i) => [
        [Math.sign(span.to) * x, y],
        [xs[i], beside.to],
      ])
  }
  const aheadYs = positionsAlong([ahead])
  const sides: Spoke[][] = [
    rearPlaces.map((place, j) => [footAt(place), [rear.to, ys[j]]]),
    top(rear, topCorner).reverse(),
    top(front, corner),
    placesAlong(ahead, 0, corner)
      .map(footAt)
      .map(([x, y], j): Spoke => [
        [-x, y],
        [front.to, aheadYs[j]],
      ])
      .reverse(),
  ]
  return sides.flatMap((spokes, side) => spokes.slice(side === 0 ? 0 : 1))
}

function oGrid(spokes: readonly Spoke[], layers: number): Block {
  return positionsAlong([geometric(0, 1, layers, LAYER_RATIO)]).map((share) => {
    const upper = spokes.map(([foot, end]): Point => [between(foot[0], end[0], share), between(foot[1], end[1], share)])
    return [
      ...upper,
      ...upper
        .map(([x, y]): Point => [x, -y])
        .reverse()
        .slice(1),
    ]
  })
}
