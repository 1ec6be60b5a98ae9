/**
 * Meshes a plane shape with nine-node quadrilaterals. Cells of twice the wanted size come first, as a constrained
 * Delaunay triangulation whose triangles are joined in pairs. One subdivision makes them all quadrilaterals, which are
 * smoothed and lined with a thin layer round holes and fillets. A second gives their remaining nodes. The seams between
 * regions are edges at every stage.
 */
import { MeshBuilder } from '../builder'
import type { Mesh } from '../mesh'
import { listLabels, type Report } from '../orient'
import { suitsLayer, withBoundaryLayer } from './boundary-layer'
import { coarseCells } from './coarse-cells'
import { contactsAmong, faultsOf } from './faults'
import { INTERFACE_GROUP, loopsOf, REST_GROUP, toleranceOf, type Outline, type Region } from './outline'
import { partitionOf, REST, sidesByStart, type Border, type Partition } from './partition'
import { boxOf, diagonalOf, formatPlace, type Vec2 } from './plane'
import { qualityOf, smooth, subdivide, type PlaneMesh } from './quadrilaterals'
import { divide, innerPoints } from './seeds'
import { areaOf, cornerAngle, extremesOf, lengthOf, reversed } from './side'
import { REENTRANT, sizeFieldOf, TooNarrow, type SizeField } from './size-field'
import { zonesOfCells } from './zones'

export interface Fineness {
  /** Of the largest cells. With 0 it is chosen to suit the outline. */
  readonly size: number
  /** The least number of cells round a whole circle. */
  readonly around: number
}

type Loops = Partition['loops']

/** A flow has 8 unknowns for each cell, and a model may have 2,000,000. */
const MAX_CELLS = 250_000
const ATTEMPTS = 10
/** A cell is refined away if a quarter of it has less quality than this. The tip of a corner of 1° has 0.017. */
const LEAST_QUALITY = 0.004

const rounded = (value: number): number => Number(value.toPrecision(2))

export function outlineMesh(outline: Outline, { size, around }: Fineness, report: Report): Mesh {
  const [fault] = faultsOf(outline)
  if (fault) throw new Error(fault.text)
  const { bounds, regions } = loopsOf(outline)
  const partition = partitionOf(bounds, regions, toleranceOf(bounds[0]))
  const { loops } = partition
  const chosen = checkedSize(loops, size, report)
  try {
    const mesh = buildMesh(
      soundQuarters(partition, sizeFieldOf(partition, 2 * chosen, (4 * Math.PI) / around)),
      regions,
    )
    reportCorners(loops, report)
    return mesh
  } catch (error) {
    if (!(error instanceof TooNarrow)) throw error
    const text = `The outline needs too many small cells, as near ${formatPlace(error.at)}. Widen its narrowest places, or leave out small holes and details.`
    throw new Error(text, { cause: error })
  }
}

function checkedSize(loops: Loops, size: number, report: Report): number {
  const area = loops.reduce((sum, loop) => sum + areaOf(loop), 0)
  const width = (2 * area) / loops.flat().reduce((sum, side) => sum + lengthOf(side), 0)
  // About 300 cells, or up to ten times as many to get six across a slender region.
  const suited = Math.max(Math.min(Math.sqrt(area / 300), width / 6), Math.sqrt(area / 3000))
  if (size === 0) return suited
  const extent = diagonalOf(boxOf(loops[0].flatMap(extremesOf)))
  const remedy = `The outline is ${rounded(extent)} across. Try a size of ${rounded(suited)}, or 0 to have it chosen.`
  if (area / size ** 2 > MAX_CELLS)
    throw new Error(
      `A size of ${size} makes more than 250,000 cells, and so passes the limit of 2,000,000 unknowns. ${remedy}`,
    )
  if (size > extent) report('warning', `A size of ${size} is larger than the whole region. ${remedy}`)
  return Math.min(size, extent)
}

/** The quarters of the cells. Where a curved edge folds one, or chords cross, it tries again with smaller cells there. */
function soundQuarters({ loops, seams }: Partition, field: SizeField): PlaneMesh<Border> {
  const seamsFrom = sidesByStart([...seams, ...seams.map(reversed)])
  const lined = new Set(
    loops.filter((loop) => suitsLayer(loop, seamsFrom)).flatMap((loop) => loop.map(({ title }) => title)),
  )
  const divided = (sides: readonly Border[]): Border[] => sides.flatMap((side) => divide(side, field))
  for (let attempt = 1; ; attempt++) {
    const pieces = { loops: loops.map(divided), seams: divided(seams) }
    const chords = [...pieces.loops, pieces.seams].map((loop) => loop.map(({ from, to }) => ({ from, to, sweep: 0 })))
    let flaws = contactsAmong(chords, 1e-9 * field.largest, seams.length > 0).map(({ at }) => at)
    if (flaws.length === 0) {
      const cells = subdivide(coarseMesh(pieces, field))
      smooth(cells)
      const quarters = subdivide(withBoundaryLayer(cells, ({ title }) => lined.has(title)))
      const { points } = quarters
      flaws = quarters.cells.filter((cell) => qualityOf(points, cell) < LEAST_QUALITY).map(([corner]) => points[corner])
      if (flaws.length === 0) return quarters
    }
    if (attempt === ATTEMPTS) throw new TooNarrow(flaws[0])
    flaws.map((at) => field.at(at)).forEach((size, k) => field.limit(flaws[k], size / 2))
  }
}

function coarseMesh({ loops, seams: seamPieces }: Partition, field: SizeField): PlaneMesh<Border> {
  const boundary = new Map<number, { piece: Border; end: number }>()
  for (const loop of loops) {
    const first = boundary.size
    loop.forEach((piece, k) => boundary.set(first + k, { piece, end: first + ((k + 1) % loop.length) }))
  }
  const points = loops.flat().map(({ from }) => from)
  const known = new Map(points.map((point, k) => [point.join(), k]))
  const indexOf = (point: Vec2): number => {
    const index = known.get(point.join()) ?? points.push(point) - 1
    known.set(point.join(), index)
    return index
  }
  const seams = seamPieces.map((piece) => ({ start: indexOf(piece.from), end: indexOf(piece.to), piece }))
  const all = [...points, ...innerPoints([...loops.flat(), ...seamPieces, ...seamPieces.map(reversed)], field)]
  const cells = coarseCells(
    all,
    [...boundary].map(([start, { end }]) => [start, end]),
    seams.map(({ start, end }) => [start, end]),
  )
  return { points: all, boundary, seams, cells }
}

/** Four quarters in a row are one cell. Each lists a corner of that cell, the middle of the next edge, and the centre. */
function buildMesh(quarters: PlaneMesh<Border>, regions: readonly Region[]): Mesh {
  const { points, cells, boundary, seams } = quarters
  const zones = regions.length > 0 ? zonesOfCells(quarters) : undefined
  const nameOf = (zone: number = REST): string => (zone === REST ? REST_GROUP : regions[zone].name)
  const builder = new MeshBuilder()
  for (const [x, y] of points) builder.addNode([x, y, 0])
  for (let k = 0; k < cells.length; k += 4) {
    const [a, b, c, d] = cells.slice(k, k + 4)
    const nodes = [a[0], a[1], b[0], d[1], a[2], b[1], d[0], c[1], c[0]]
    builder.addCell(nodes)
    if (zones) builder.addToGroup(nameOf(zones[k]), nodes)
  }
  for (const [start, { piece, end }] of [...boundary].sort(([a], [b]) => a - b))
    for (const group of piece.groups) builder.addToGroup(group, [start, end])
  for (const { start, end, piece } of seams) {
    if (nameOf(piece.left) !== nameOf(piece.right)) builder.addToGroup(INTERFACE_GROUP, [start, end])
    for (const group of piece.groups) builder.addToGroup(group, [start, end])
  }
  return builder.build()
}

function reportCorners(loops: Loops, report: Report): void {
  const places = loops.flatMap((loop) =>
    loop
      .filter((side, k) => cornerAngle(loop.at(k - 1) ?? side, side) > REENTRANT)
      .map(({ from }) => formatPlace(from)),
  )
  if (places.length === 0) return
  const text = `The stress at a sharp inner corner grows without bound as the cells shrink: ${listLabels(places)}.`
  report('note', `${text} To read a stress there, round the corner with an arc.`)
}
